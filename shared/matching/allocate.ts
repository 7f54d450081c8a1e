import { transactions } from "../bank/tables.ts";
import { checkUnlocked } from "../closing/lock.ts";
import { invoices } from "../invoices/tables.ts";
import { sumAmounts } from "../money/amount.ts";
import type { Store } from "../records/store.ts";
import { compareText } from "../values/compare.ts";
import type { Id } from "../values/id.ts";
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

/** A set-off is booked on the day of its last document. Across rates or partners it moves that month's accounts. */
export async function checkSetOffIsOpen(store: Store, parts: readonly { invoiceId: Id }[]): Promise<void> {
  const sides = await store.getMany(
    invoices,
    parts.map(({ invoiceId }) => invoiceId),
  );
  const last = sides.toSorted((a, b) => compareText(a.month, b.month)).at(-1);
  if (
    sides.some(
      ({ rateUsed, partnerId, direction }) =>
        rateUsed !== null || partnerId !== last?.partnerId || direction !== last.direction,
    )
  )
    checkUnlocked(last);
}

export async function removeMatch(store: Store, matchId: Id): Promise<Allocation[]> {
  const parts = await store.find(allocations, "matchId", matchId);
  if (parts[0]?.transactionId === null) await checkSetOffIsOpen(store, parts);
  for (const part of parts) {
    await book(store, part, -1);
    store.delete(allocations, part.id);
  }
  return parts;
}
