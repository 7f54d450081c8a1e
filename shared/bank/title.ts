import { sayAmount } from "../money/amount.ts";
import type { Transaction } from "./tables.ts";

export function transactionTitle({ amount, currency, date, counterparty }: Transaction): string {
  return `${sayAmount(amount, currency)} on ${date}${counterparty ? `, ${counterparty}` : ""}`;
}
