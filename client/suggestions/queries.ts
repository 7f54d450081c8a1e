import { type Compilable, type Expression, type SelectQueryBuilder, sql } from "kysely";
import type { Direction } from "#shared/invoices/direction.ts";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import type { RecordTables } from "#shared/records/tables.ts";

import type { CategoryRule } from "#shared/suggestions/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { LISTED_NEEDS_CATEGORY, listedInvoices } from "../invoices/queries.ts";
import { books } from "../queries/books.ts";
import { type Syllabus, sliceAfter } from "./examples.ts";

export const MOST_OPEN_LINES = 1000;

/** As the learner wants it: spending positive, and a credit note like the invoice that it takes back. */
const AMOUNT = sql<number>`case when invoices.direction = 'income' then -1 else 1 end * abs(coalesce("baseNet", lines.net))`;
const PARTNER = sql<string>`coalesce((select name from "partners" where partners.id = "partnerId"), '')`;

function countedLines(): SelectQueryBuilder<RecordTables, "lines" | "invoices", object> {
  return books
    .selectFrom("lines")
    .innerJoin("invoices", "invoices.id", "lines.invoiceId")
    .where("lines.voided", "=", false)
    .where("invoices.voided", "=", false);
}

const CATEGORY = sql<string>`"categoryId"`.as("category");
const DATE = sql<string | null>`coalesce("bookingDate", nullif(left("enteredAt", 10), ''))`.as("date");

const approvedLines = countedLines()
  .select([
    "lines.id",
    "invoiceId",
    "lines.month",
    DATE,
    PARTNER.as("partner"),
    "description",
    AMOUNT.as("amount"),
    CATEGORY,
  ])
  .where("categoryId", "is not", null);

const PAST_MONTH = sql<string>`coalesce(left(date, 7), '')`;
const pastLines = books
  .selectFrom("pastLines")
  .select(["id", PAST_MONTH.as("month"), "date", "partner", "description", "amount", CATEGORY]);

/** Approved lines, and those imported from earlier books. */
export const LINE_EXAMPLES: Syllabus = {
  name: "lines",
  slices: [
    (last) => sliceAfter(approvedLines, sql`lines.month`, sql`lines.id`, last),
    (last) => sliceAfter(pastLines, PAST_MONTH, sql`id`, last),
  ],
  rereadFor: ["partners", "pastLines"],
  mendFor: ["lines", "invoices"],
  among: (ids) => approvedLines.where(sql<boolean>`(lines.id = any(${ids}) or "invoiceId" = any(${ids}))`),
};

export interface OpenLine
  extends Pick<Line, "id" | "invoiceId" | "description" | "net" | "categoryId" | "proposedCategoryId">,
    Pick<Invoice, "documentId" | "partnerId" | "number" | "creditNote" | "currency"> {
  date: string | null;
  direction: Direction;
  partner: string;
  amount: number;
}

/** Lines without a category, oldest first. */
export function openLines(): Compilable<OpenLine> {
  const oldest = listedInvoices.select("id").where(LISTED_NEEDS_CATEGORY).orderBy("bookingDate").orderBy("id");
  return openLinesWhere(sql`invoices.id = any(array${oldest.limit(MOST_OPEN_LINES)})`);
}

export function openLinesOf(invoiceId: Id): Compilable<OpenLine> {
  return openLinesWhere(sql`invoices.id = ${invoiceId}`);
}

function openLinesWhere(condition: Expression<boolean>): Compilable<OpenLine> {
  return countedLines()
    .where("categoryId", "is", null)
    .where(condition)
    .select([
      "lines.id",
      "invoiceId",
      "description",
      "lines.net",
      "categoryId",
      "proposedCategoryId",
      "documentId",
      "partnerId",
    ])
    .select([
      "number",
      "creditNote",
      "currency",
      "bookingDate as date",
      "direction",
      PARTNER.as("partner"),
      AMOUNT.as("amount"),
    ])
    .orderBy("bookingDate")
    .orderBy("invoiceId")
    .orderBy("position")
    .limit(MOST_OPEN_LINES);
}

export function allRules(): Compilable<CategoryRule> {
  return books.selectFrom("categoryRules").selectAll().orderBy("id");
}
