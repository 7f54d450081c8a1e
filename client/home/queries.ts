import { type Compilable, type RawBuilder, sql } from "kysely";
import { LACKS_APPROVAL } from "../approvals/queries.ts";
import { IS_OPEN } from "../bank/queries.ts";
import { NEEDS_CATEGORY, NEEDS_CHECK } from "../invoices/queries.ts";
import { books } from "../sync/queries.ts";

export interface Waiting {
  toCategorize: number;
  toCheck: number;
  unread: number;
  toMatch: number;
  toApprove: number;
}

const countInvoices = (condition: RawBuilder<boolean>): RawBuilder<number> =>
  sql`(select count(*) from "invoices" where ${condition})`;

export function waitingWork(): Compilable<Waiting> {
  return books.selectNoFrom([
    countInvoices(NEEDS_CATEGORY).as("toCategorize"),
    countInvoices(NEEDS_CHECK).as("toCheck"),
    countInvoices(LACKS_APPROVAL).as("toApprove"),
    sql<number>`(select count(*) from "documents" where status in ('waiting', 'unreadable'))`.as("unread"),
    sql<number>`(select count(*) from "transactions" where ${IS_OPEN})`.as("toMatch"),
  ]);
}
