import { type Compilable, type RawBuilder, sql } from "kysely";
import { LACKS_APPROVAL } from "../approvals/queries.ts";
import { IS_OPEN } from "../bank/queries.ts";
import { LISTED_NEEDS_CATEGORY, LISTED_NEEDS_CHECK, listedInvoices } from "../invoices/queries.ts";

export interface Waiting {
  toCategorize: number;
  toCheck: number;
  unread: number;
  toMatch: number;
  toApprove: number;
}

const countInvoices = (condition: RawBuilder<boolean>): RawBuilder<number> => sql`count(*) filter (where ${condition})`;

export function waitingWork(): Compilable<Waiting> {
  return listedInvoices.select([
    countInvoices(LISTED_NEEDS_CATEGORY).as("toCategorize"),
    countInvoices(LISTED_NEEDS_CHECK).as("toCheck"),
    countInvoices(LACKS_APPROVAL).as("toApprove"),
    sql<number>`(select count(*) from "documents" where status in ('waiting', 'unreadable'))`.as("unread"),
    sql<number>`(select count(*) from "transactions" where ${IS_OPEN})`.as("toMatch"),
  ]);
}
