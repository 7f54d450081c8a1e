import { transactions } from "../bank/tables.ts";
import { checkUnlocked } from "../closing/lock.ts";
import { invoices } from "../invoices/tables.ts";
import { sumAmounts } from "../money/amount.ts";
import type { Store } from "../records/store.ts";
import type { Id } from "../values/id.ts";
import { checkSetOffIsOpen } from "./closed-matches.ts";
import { type Allocation, allocations } from "./tables.ts";

/** Moves the sums on both sides. Nothing else writes `allocated` or `settled`. */
export async function book(
  store: Store,
  { transactionId, invoiceId, paid, settled }: Allocation,
  sign: 1 | -1,
): Promise<void> {
  const transaction = await store.get(transactions, transactionId);
  // A closed month's invoice may be paid later, but a closed month's payment stays as it was explained.
  checkUnlocked(transaction);
  if (transaction)
    store.put(transactions, { ...transaction, allocated: sumAmounts([transaction.allocated, sign * paid]) });
  const invoice = await store.get(invoices, invoiceId);
  if (invoice) store.put(invoices, { ...invoice, settled: sumAmounts([invoice.settled, sign * settled]) });
}

export async function removeMatch(store: Store, matchId: Id): Promise<Allocation[]> {
  const parts = await store.find(allocations, "matchId", matchId);
  if (parts[0]?.transactionId === null) await checkSetOffIsOpen(store, matchId, parts);
  for (const part of parts) {
    await book(store, part, -1);
    store.delete(allocations, part.id);
  }
  return parts;
}
