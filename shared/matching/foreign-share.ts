import type { Transaction } from "../bank/tables.ts";
import type { Invoice } from "../invoices/tables.ts";
import { shareOf } from "../money/allocate.ts";
import type { Amount } from "../money/amount.ts";

/** Rates seldom move further than this between an invoice and its payment. */
const DRIFT_PERCENT = 5;

/**
 * A first offer for what is `left` of a payment, against what is `open` of an invoice in another currency. If the
 * two are worth about the same they settle each other. Otherwise the larger is used only in part.
 */
export function foreignShare(
  { amount, baseAmount }: Pick<Transaction, "amount" | "baseAmount">,
  left: Amount,
  { total, baseTotal }: Pick<Invoice, "total" | "baseTotal">,
  open: Amount,
): { paid: Amount; settled: Amount } {
  const offered = Math.abs(shareOf(baseAmount ?? 0, left, amount));
  const owed = Math.abs(shareOf(baseTotal ?? 0, open, total ?? 0));
  if (offered === 0 || owed === 0 || Math.abs(offered - owed) <= shareOf(owed, DRIFT_PERCENT, 100))
    return { paid: left, settled: open };
  return offered < owed
    ? { paid: left, settled: shareOf(open, offered, owed) }
    : { paid: shareOf(left, owed, offered), settled: open };
}
