import { sumAmounts } from "../../money/amount.ts";
import type { AccountStatement } from "../reading.ts";
import { amountText } from "./amounts.ts";

/** A warning if the opening balance and the transactions do not give the closing balance. */
export function checkBalances({ accountNumber, currency, opening, closing, transactions }: AccountStatement): string[] {
  if (!opening || !closing) return [];
  const reached = sumAmounts([opening.amount, ...transactions.map((transaction) => transaction.amount)]);
  if (reached === closing.amount) return [];
  const account = accountNumber ? ` of ${accountNumber}` : "";
  const day = closing.date ? ` on ${closing.date}` : "";
  return [
    `The opening balance and transactions${account} add up to ${amountText(reached, currency)}, ` +
      `but the closing balance${day} is ${amountText(closing.amount, currency)}: ` +
      `a difference of ${amountText(Math.abs(closing.amount - reached), currency)}.`,
  ];
}
