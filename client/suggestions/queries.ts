import { type Compilable, type SelectQueryBuilder, sql } from "kysely";
import type { Direction } from "#shared/invoices/direction.ts";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import type { RecordTables } from "#shared/records/tables.ts";
import type { Example } from "#shared/suggestions/learner/learner.ts";
import type { CategoryRule } from "#shared/suggestions/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { books } from "../sync/queries.ts";

const MOST_EXAMPLES = 15_000;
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

/** The latest approved lines, and those imported from earlier books. */
export function examples(): Compilable<Example & { id: Id }> {
  const category = sql<string>`"categoryId"`.as("category");
  const date = sql<string | null>`coalesce("bookingDate", nullif(left("enteredAt", 10), ''))`.as("date");
  return countedLines()
    .select(["lines.id", date, PARTNER.as("partner"), "description", AMOUNT.as("amount"), category])
    .where("categoryId", "is not", null)
    .unionAll(books.selectFrom("pastLines").select(["id", "date", "partner", "description", "amount", category]))
    .orderBy(sql`date desc nulls last`)
    .limit(MOST_EXAMPLES);
}

export interface OpenLine
  extends Pick<Line, "id" | "invoiceId" | "description" | "net" | "categoryId" | "proposedCategoryId">,
    Pick<Invoice, "documentId" | "partnerId" | "number" | "creditNote" | "currency"> {
  date: string | null;
  direction: Direction;
  partner: string;
  amount: number;
}

/** Lines without a category, oldest first: all, or one invoice's. */
export function openLines(invoiceId?: Id): Compilable<OpenLine> {
  const open = countedLines().where("categoryId", "is", null);
  return (invoiceId ? open.where("invoiceId", "=", invoiceId) : open)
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
