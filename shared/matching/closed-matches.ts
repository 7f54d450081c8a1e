import { transactions } from "../bank/tables.ts";
import { closedMonths, closedRefusal } from "../closing/lock.ts";
import { Refusal } from "../commands/command.ts";
import { invoices } from "../invoices/tables.ts";
import type { ReadStore } from "../records/store.ts";
import { monthOf, sayMonth } from "../values/date.ts";
import type { Id } from "../values/id.ts";
import { movesAccounts, setOffDate } from "./set-off.ts";
import { allocationIdFor, allocations } from "./tables.ts";

/** Throws if making or undoing this set-off would move a closed month's accounts. */
export async function checkSetOffIsOpen(
  store: ReadStore,
  matchId: Id,
  parts: readonly { invoiceId: Id }[],
): Promise<void> {
  const ids = parts.map(({ invoiceId }) => invoiceId);
  const sides = await store.getMany(invoices, ids);
  if (!sides[0] || !movesAccounts(sides)) return;
  const closed = await closedMonths(store);
  const month = monthOf(setOffDate(allocationIdFor(matchId, sides[0].id), sides, closed));
  if (closed.has(month)) throw closedRefusal(month);
}

/** A payment or a set-off is booked to the partner's account, so a closed month's holds the invoice to its partner. */
export async function checkPartnerMayChange(store: ReadStore, invoiceId: Id): Promise<void> {
  const parts = await store.find(allocations, "invoiceId", invoiceId);
  if (parts.length === 0) return;
  const closed = [...(await closedMonths(store)).values()];
  for (const { id, transactionId } of parts) {
    const paidIn = (await store.get(transactions, transactionId))?.month;
    const period = closed.find(({ month, cleared }) => month === paidIn || id in cleared);
    if (period) {
      throw new Refusal(
        `This invoice was ${paidIn ? "paid" : "set off"} in ${sayMonth(period.month)}, which has been closed with it under this partner. An accountant admin can reopen that month.`,
      );
    }
  }
}
