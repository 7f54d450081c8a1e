import { type Compilable, type RawBuilder, sql } from "kysely";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import type { Id } from "#shared/values/id.ts";

import { books, hasAmount, hasWord, monthsWith, wordsOf } from "../queries/books.ts";
import type { Slice } from "../queries/slice.ts";

export const INVOICE_FILTERS = ["search", "status", "direction", "month", "category", "partner", "entity"] as const;
export type InvoiceFilters = Record<(typeof INVOICE_FILTERS)[number], string>;

export const NO_FILTERS: InvoiceFilters = {
  search: "",
  status: "",
  direction: "",
  month: "",
  category: "",
  partner: "",
  entity: "",
};

export const NEEDS_CATEGORY = sql<boolean>`(not invoices.voided and exists (
  select from "lines" where "invoiceId" = invoices.id and "categoryId" is null and not lines.voided))`;

/** Under the table's name, so that conditions on the columns that they share serve for both. */
export const listedInvoices = books.selectFrom("invoiceListing as invoices");

export const LISTED_NEEDS_CATEGORY = sql<boolean>`("lacksCategory" and not invoices.voided)`;
export const LISTED_NEEDS_CHECK = sql<boolean>`(not invoices.voided and not invoices.locked and (
  "duplicateOf" is not null or late or "bookingDate" is null or not "addsUp" or "baseTotal" is null
  or "hasUncheckedWarning"))`;

/** Money in is positive. A credit note counts against its direction. */
export const SIGN = sql<number>`(case when (invoices.direction = 'income') <> "creditNote" then 1 else -1 end)`;
export const IS_UNPAID = sql<boolean>`(not invoices.voided and "duplicateOf" is null and ${SIGN} * total <> settled)`;

const STATUSES = new Map([
  ["unpaid", IS_UNPAID],
  ["paid", sql<boolean>`${SIGN} * total = settled`],
  ["uncategorized", LISTED_NEEDS_CATEGORY],
  ["categorized", sql<boolean>`not voided and not "lacksCategory"`],
  ["check", LISTED_NEEDS_CHECK],
  ["duplicate", sql<boolean>`"duplicateOf" is not null`],
  ["noRate", sql<boolean>`not voided and total is not null and "bookingDate" is not null and "baseTotal" is null`],
  ["void", sql<boolean>`voided`],
]);

const SIGNED_TOTAL = sql<number | null>`${SIGN} * total`;

const ORDERS = new Map<string, RawBuilder<unknown>>([
  ["date", sql`"issueDate"`],
  ["number", sql`number`],
  ["partner", sql`partner`],
  ["total", sql`abs(total)`],
]);

function matching(filters: InvoiceFilters): typeof listedInvoices {
  let query = listedInvoices.where(STATUSES.get(filters.status) ?? sql<boolean>`true`);
  if (filters.direction) query = query.where(sql`direction`, "=", filters.direction);
  if (filters.month) query = query.where("month", "=", filters.month);
  if (filters.partner) query = query.where("partnerId", "=", filters.partner);
  if (filters.entity) query = query.where("entityId", "=", filters.entity);
  if (filters.category) query = query.where(sql<boolean>`${filters.category} = any("categoryIds")`);
  for (const word of wordsOf(filters.search))
    query = query.where((eb) => eb.or([hasWord(word), hasAmount("total", word)]));
  return query;
}

const sortKey = (sort: string): RawBuilder<unknown> => ORDERS.get(sort.replace(/^-/, "")) ?? sql`"issueDate"`;

function ordering(sort: string, key = sortKey(sort)): RawBuilder<unknown> {
  const way = sql.raw(sort.startsWith("-") ? "desc" : "asc");
  return sql`${key} ${way}, invoices.id ${way}`;
}

export function countInvoices(filters: InvoiceFilters): Compilable<{ total: number }> {
  return matching(filters).select((eb) => eb.fn.countAll<number>().as("total"));
}

export function invoiceIds(filters: InvoiceFilters, sort: string): Compilable<{ id: Id }> {
  return matching(filters).select("id").orderBy(ordering(sort));
}

export interface ListedInvoice extends Invoice {
  sliceOffset: number;
  partner: string | null;
  signedTotal: number | null;
  lines: Pick<Line, "id" | "categoryId">[] | null;
}

export function invoiceSlice(filters: InvoiceFilters, sort: string, slice: Slice): Compilable<ListedInvoice> {
  const page = matching(filters)
    .select(["id", sortKey(sort).as("key")])
    .orderBy(ordering(sort))
    .offset(slice.offset)
    .limit(slice.limit);
  return books
    .selectFrom(page.as("page"))
    .innerJoin("invoices", "invoices.id", "page.id")
    .selectAll("invoices")
    .select([
      slice.marker,
      SIGNED_TOTAL.as("signedTotal"),
      sql<string | null>`(select name from "partners" where partners.id = "partnerId")`.as("partner"),
      sql<ListedInvoice["lines"]>`(
        select json_agg(json_build_object('id', lines.id, 'categoryId', "categoryId") order by position)
        from "lines" where "invoiceId" = invoices.id and not lines.voided)`.as("lines"),
    ])
    .orderBy(ordering(sort, sql`key`));
}

export function invoiceMonths(): Compilable<{ month: string }> {
  return monthsWith("invoices");
}

export function linesOf(ids: readonly Id[]): Compilable<Line> {
  return books.selectFrom("lines").selectAll().where(sql<boolean>`"invoiceId" = any(${ids})`).orderBy("position");
}

export interface InvoiceDetails extends Invoice {
  partner: string | null;
  comment: string | null;
  uploadedAt: string | null;
  uploader: string | null;
}

export function invoiceWithId(id: Id): Compilable<InvoiceDetails> {
  return books
    .selectFrom("invoices")
    .leftJoin("documents", "documents.id", "invoices.documentId")
    .leftJoin("members", "members.id", "documents.uploadedBy")
    .selectAll("invoices")
    .leftJoin("partners", "partners.id", "invoices.partnerId")
    .select(["partners.name as partner", "comment", "uploadedAt", "members.name as uploader"])
    .where("invoices.id", "=", id);
}
