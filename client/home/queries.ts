import { type Compilable, type RawBuilder, sql } from "kysely";
import { HAS_WARNINGS, NEEDS_CATEGORY } from "../invoices/queries.ts";
import { books } from "../sync/queries.ts";

export interface Waiting {
  toCategorize: number;
  toCheck: number;
  unread: number;
}

const countInvoices = (condition: RawBuilder<boolean>): RawBuilder<number> =>
  sql`(select count(*) from "invoices" where ${condition})`;

export function waitingWork(): Compilable<Waiting> {
  return books.selectNoFrom([
    countInvoices(NEEDS_CATEGORY).as("toCategorize"),
    countInvoices(HAS_WARNINGS).as("toCheck"),
    sql<number>`(select count(*) from "documents" where status <> 'read')`.as("unread"),
  ]);
}
