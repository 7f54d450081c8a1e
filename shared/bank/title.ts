import { PLAIN, type Wording } from "../values/wording.ts";
import type { Transaction } from "./tables.ts";

export function transactionTitle({ amount, currency, date, counterparty }: Transaction, say: Wording = PLAIN): string {
  return `${say.amount(amount, currency)} on ${say.date(date)}${counterparty ? `, ${counterparty}` : ""}`;
}
