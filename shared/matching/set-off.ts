import type { ClosedMonths } from "../closing/lock.ts";
import type { Invoice } from "../invoices/tables.ts";
import { type BusinessDate, monthOf } from "../values/date.ts";
import type { Id } from "../values/id.ts";

function lastDateOf(documents: readonly Invoice[]): BusinessDate | undefined {
  return documents
    .map(({ bookingDate }) => bookingDate ?? "")
    .sort()
    .at(-1);
}

/** Within one partner's account and the base currency, the sides of a set-off cancel out and the journal shows none. */
export function movesAccounts(sides: readonly Invoice[]): boolean {
  return sides.some(
    ({ rateUsed, partnerId, direction }) =>
      rateUsed !== null || partnerId !== sides[0]?.partnerId || direction !== sides[0].direction,
  );
}

/**
 * A set-off is booked on the day of its last document. But one that a month was closed with stays there, and no other
 * enters a closed month while it has a document in an open one.
 */
export function setOffDate(allocationId: Id, sides: readonly Invoice[], closed: ClosedMonths): BusinessDate {
  const closedWith = sides.filter(
    ({ locked, month }) => locked && closed.get(month)?.cleared[allocationId] !== undefined,
  );
  const last = lastDateOf(sides) ?? "";
  const open = closed.has(monthOf(last)) ? sides.filter(({ month }) => month && !closed.has(month)) : [];
  return lastDateOf(closedWith) ?? lastDateOf(open) ?? last;
}
