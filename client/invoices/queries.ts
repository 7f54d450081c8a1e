import { type Compilable, type RawBuilder, type SelectQueryBuilder, sql } from "kysely";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import type { RecordTables } from "#shared/records/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { books, contains, hasAmount, wordsOf } from "../sync/queries.ts";
import type { Slice } from "../sync/use-long-list.ts";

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
export const NEEDS_CHECK = sql<boolean>`(not invoices.voided and not invoices.locked and (
  "duplicateOf" is not null or late or "bookingDate" is null or not "addsUp" or "baseTotal" is null
  or (not checked and json_array_length(invoices.warnings) > 0)))`;

/** Money in is positive. A credit note counts against its direction. */
export const SIGN = sql<number>`(case when (invoices.direction = 'income') <> "creditNote" then 1 else -1 end)`;
export const IS_UNPAID = sql<boolean>`(not invoices.voided and "duplicateOf" is null and ${SIGN} * total <> settled)`;

const STATUSES = new Map([
  ["unpaid", IS_UNPAID],
  ["paid", sql<boolean>`${SIGN} * total = settled`],
  ["uncategorized", NEEDS_CATEGORY],
  ["categorized", sql<boolean>`not voided and not ${NEEDS_CATEGORY}`],
  ["check", NEEDS_CHECK],
  ["duplicate", sql<boolean>`"duplicateOf" is not null`],
  ["noRate", sql<boolean>`not voided and total is not null and "bookingDate" is not null and "baseTotal" is null`],
  ["void", sql<boolean>`voided`],
]);

const SIGNED_TOTAL = sql<number | null>`${SIGN} * total`;

const ORDERS = new Map<string, RawBuilder<unknown>>([
  ["date", sql`"issueDate"`],
  ["number", sql`number`],
  ["partner", sql`(select lower(name) from "partners" where partners.id = "partnerId")`],
  ["total", sql`abs(total)`],
]);

function matching(filters: InvoiceFilters): SelectQueryBuilder<RecordTables, "invoices", object> {
  const lineInvoices = books.selectFrom("lines").select("invoiceId");
  let query = books.selectFrom("invoices").where(STATUSES.get(filters.status) ?? sql<boolean>`true`);
  if (filters.direction) query = query.where(sql`direction`, "=", filters.direction);
  if (filters.month) query = query.where("month", "=", filters.month);
  if (filters.partner) query = query.where("partnerId", "=", filters.partner);
  if (filters.entity) query = query.where("entityId", "=", filters.entity);
  if (filters.category) query = query.where("id", "in", lineInvoices.where("categoryId", "=", filters.category));
  for (const word of wordsOf(filters.search)) {
    query = query.where((eb) =>
      eb.or([
        contains("number", word),
        hasAmount("total", word),
        eb("partnerId", "in", books.selectFrom("partners").select("id").where(contains("name", word))),
        eb("id", "in", lineInvoices.where(contains("description", word))),
      ]),
    );
  }
  return query;
}

function ordering(sort: string): RawBuilder<unknown> {
  const way = sql.raw(sort.startsWith("-") ? "desc" : "asc");
  return sql`${ORDERS.get(sort.replace(/^-/, "")) ?? sql`"issueDate"`} ${way}, invoices.id ${way}`;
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
  const page = matching(filters).selectAll().orderBy(ordering(sort)).offset(slice.offset).limit(slice.limit);
  return books
    .selectFrom(page.as("invoices"))
    .selectAll()
    .select([
      slice.marker,
      SIGNED_TOTAL.as("signedTotal"),
      sql<string | null>`(select name from "partners" where partners.id = "partnerId")`.as("partner"),
      sql<ListedInvoice["lines"]>`(
        select json_agg(json_build_object('id', lines.id, 'categoryId', "categoryId") order by position)
        from "lines" where "invoiceId" = invoices.id and not lines.voided)`.as("lines"),
    ])
    .orderBy(ordering(sort));
}

export function invoiceMonths(): Compilable<{ month: string }> {
  return books.selectFrom("invoices").select("month").distinct().where("month", "<>", "").orderBy("month", "desc");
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
