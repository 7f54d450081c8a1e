import { type Amount, type Currency, sayAmount } from "../money/amount.ts";
import type { BusinessDate } from "./date.ts";

/** How a sentence writes its figures. */
export interface Wording {
  amount(amount: Amount, currency: Currency): string;
  date(date: BusinessDate): string;
}

/** The same on every device, for what is stored or exported. A page passes the reader's instead. */
export const PLAIN: Wording = { amount: sayAmount, date: (date) => date };
