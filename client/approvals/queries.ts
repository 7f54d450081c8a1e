import { type Compilable, sql } from "kysely";
import type { Amount } from "#shared/money/amount.ts";
import type { NamedInvoice } from "../matching/queries.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";

export function useThreshold(): Amount | null | undefined {
  const found = useQuery(books.selectFrom("approvalSettings").select("threshold"));
  return found && (found[0]?.threshold ?? null);
}

export const LACKS_APPROVAL = sql<boolean>`(not invoices.voided and not invoices.locked
  and abs("baseTotal") > (select threshold from "approvalSettings")
  and not exists (select from "approvals" where approvals.id = invoices.id and approved))`;

export function awaitingApproval(): Compilable<NamedInvoice & { reason: string | null }> {
  return books
    .selectFrom("invoices")
    .leftJoin("partners", "partners.id", "invoices.partnerId")
    .selectAll("invoices")
    .select([
      "name as partner",
      sql<string | null>`(select reason from "approvals" where approvals.id = invoices.id)`.as("reason"),
    ])
    .where(LACKS_APPROVAL)
    .orderBy("bookingDate")
    .limit(500);
}
