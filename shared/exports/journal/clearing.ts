import { transactions } from "../../bank/tables.ts";
import { closedMonths } from "../../closing/lock.ts";
import type { Period } from "../../closing/tables.ts";
import { type Invoice, invoices, isCounted } from "../../invoices/tables.ts";
import { type Allocation, allocations } from "../../matching/tables.ts";
import { type Amount, sumAmounts } from "../../money/amount.ts";
import { partners } from "../../parties/tables.ts";
import type { ReadStore } from "../../records/store.ts";
import { type BusinessDate, type Month, monthOf } from "../../values/date.ts";
import { groupBy } from "../../values/groups.ts";
import { mapById } from "../entries.ts";
import { bookingIdOf, readSettlements, type Settlement } from "./settlements.ts";

/** What an invoice's payments did not clear on their own days, and is booked on the invoice's. */
export interface Revaluation {
  invoice: Invoice;
  partner: string | undefined;
  date: BusinessDate;
  amount: Amount;
}

interface Clearing {
  settlements: Settlement[];
  revaluations: Revaluation[];
}

/**
 * An exchange difference depends on two months' rates. A closed month keeps the figures that it was closed with, and
 * what is left falls into an open one: the invoice's, or else that of its last open payment.
 */
export async function readClearing(store: ReadStore, parts: readonly Allocation[]): Promise<Clearing> {
  const closed = await closedMonths(store);
  const settlements = (await readSettlements(store, parts, closed)).flatMap((settlement) => {
    const kept = closed.get(monthOf(settlement.date))?.cleared[settlement.id];
    return kept === undefined && !settlement.isReady ? [] : { ...settlement, cleared: kept ?? settlement.cleared };
  });

  const settlementsOf = groupBy(settlements, ({ invoiceId }) => invoiceId);
  // A closed revaluation stays even if its match has been undone since.
  const ids = [...settlementsOf.keys(), ...[...closed.values()].flatMap(({ revalued }) => Object.keys(revalued))];
  const partnerOf = mapById(await store.all(partners));
  const revaluations: Revaluation[] = [];
  for (const invoice of (await store.getMany(invoices, ids)).filter(isCounted)) {
    const own = settlementsOf.get(invoice.id) ?? [];
    const left = sumAmounts(own.map(({ baseSettled, cleared }) => (baseSettled ?? 0) - cleared));
    const period = closed.get(invoice.month);
    const amount = period ? (period.revalued[invoice.id] ?? 0) : left;
    const lastOpen = own.findLast(({ date }) => !closed.has(monthOf(date)));
    if (lastOpen) lastOpen.cleared += left - amount;
    if (amount !== 0 && invoice.bookingDate)
      revaluations.push({
        invoice,
        partner: partnerOf.get(invoice.partnerId)?.name,
        date: invoice.bookingDate,
        amount,
      });
  }
  return { settlements, revaluations };
}

/** All parts of the invoices that the month holds or pays, and the others in those payments. */
async function partsAround(store: ReadStore, month: Month): Promise<Allocation[]> {
  const all = await store.all(allocations);
  const rows = [...(await store.find(invoices, "month", month)), ...(await store.find(transactions, "month", month))];
  const ids = new Set(rows.map(({ id }) => id));
  const withOthers = (some: readonly Allocation[], keyOf: (part: Allocation) => string): Allocation[] => {
    const keys = new Set(some.map(keyOf));
    return all.filter((part) => keys.has(keyOf(part)));
  };
  const own = all.filter((part) => ids.has(part.invoiceId) || ids.has(bookingIdOf(part)));
  return withOthers(
    withOthers(withOthers(own, bookingIdOf), ({ invoiceId }) => invoiceId),
    bookingIdOf,
  );
}

/** What the close of a month stores. A plain payment in the base currency has no difference, whatever happens. */
export async function clearingOf(store: ReadStore, month: Month): Promise<Pick<Period, "cleared" | "revalued">> {
  const { settlements, revaluations } = await readClearing(store, await partsAround(store, month));
  const movable = settlements.filter(({ date, isMovable }) => isMovable && monthOf(date) === month);
  const own = revaluations.filter(({ invoice }) => invoice.month === month);
  return {
    cleared: Object.fromEntries(movable.map(({ id, cleared }) => [id, cleared])),
    revalued: Object.fromEntries(own.map(({ invoice, amount }) => [invoice.id, amount])),
  };
}
