import { figuresOf, lacksApproval } from "../approvals/rules.ts";
import { type Category, categories } from "../categories/tables.ts";
import { invoiceTitle } from "../invoices/edit.ts";
import { byPosition } from "../invoices/save.ts";
import { type Invoice, invoices, lines } from "../invoices/tables.ts";
import { entities, partners } from "../parties/tables.ts";
import type { ReadStore } from "../records/store.ts";
import type { Row, Table } from "../records/table.ts";
import { compareText } from "../values/compare.ts";
import { addDays, type BusinessDate, lastDayOf, type Month, monthOf } from "../values/date.ts";
import { groupBy } from "../values/groups.ts";
import { deriveId, type Id } from "../values/id.ts";
import { type RatedLine, withRates } from "./line-tax.ts";
import { covers, type Days } from "./selection.ts";

/** An invoice with all that a file says of it. */
export interface Entry {
  invoice: Invoice;
  /** Empty if it has none. */
  date: BusinessDate;
  /** Those that are not void, in their order. */
  lines: (RatedLine & { category: Category | undefined })[];
  partner: string | undefined;
  entity: string | undefined;
  awaitsApproval: boolean;
}

/** Beyond this, one query for everything is quicker than one for each month. */
const MOST_YEARS_BY_MONTH = 2;

/** The rows of every month that these days touch, and those with no month. It may give more. */
export async function rowsAround<Shape extends Row & { month: Month }>(
  store: ReadStore,
  table: Table<Shape>,
  { first, last }: Days,
): Promise<Shape[]> {
  if (Number.parseInt(last, 10) - Number.parseInt(first, 10) >= MOST_YEARS_BY_MONTH) return store.all(table);
  const found = [await store.find(table, "month", "")];
  for (let month = monthOf(first); month <= monthOf(last); month = monthOf(addDays(lastDayOf(month), 1))) {
    found.push(await store.find(table, "month", month));
    if (month === monthOf(last)) break;
  }
  return found.flat();
}

export const mapById = <Shape extends Row>(rows: readonly Shape[]): Map<Id | null, Shape> =>
  new Map(rows.map((row) => [row.id, row]));

/** The invoices of these days and those without a date, void ones too, in an order that depends only on the books. */
export async function readEntries(store: ReadStore, days: Days): Promise<Entry[]> {
  const found = (await rowsAround(store, invoices, days)).filter(
    ({ bookingDate }) => bookingDate === null || covers(days, bookingDate),
  );
  const live = (await rowsAround(store, lines, days)).filter(({ voided }) => !voided);
  const linesOf = groupBy(live.sort(byPosition), ({ invoiceId }) => invoiceId);
  const categoryOf = mapById(await store.all(categories));
  const partnerOf = mapById(await store.all(partners));
  const entityOf = mapById(await store.all(entities));
  const unapproved = new Set(await lacksApproval(store, found));
  const orderOf = ({ bookingDate, number, id }: Invoice): string => `${bookingDate} ${number} ${id}`;
  return found
    .sort((a, b) => compareText(orderOf(a), orderOf(b)))
    .map((invoice) => ({
      invoice,
      date: invoice.bookingDate ?? "",
      lines: withRates(linesOf.get(invoice.id) ?? []).map((line) => ({
        ...line,
        category: categoryOf.get(line.categoryId),
      })),
      partner: partnerOf.get(invoice.partnerId)?.name,
      entity: entityOf.get(invoice.entityId)?.name,
      awaitsApproval: unapproved.has(invoice),
    }));
}

/** Changes with any figure that a file holds, a new exchange rate included. */
export function digestOf({ invoice, lines: own }: Entry): Id {
  return deriveId("exported", figuresOf(invoice, own), invoice.bookingDate, invoice.dueDate, invoice.baseTotal);
}

export function entryTitle({ invoice, partner }: Pick<Entry, "invoice" | "partner">): string {
  return partner ? `${invoiceTitle(invoice)}, ${partner}` : invoiceTitle(invoice);
}
