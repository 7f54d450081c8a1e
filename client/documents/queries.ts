import { type Compilable, sql } from "kysely";
import type { Document } from "#shared/documents/tables.ts";
import { NEEDS_CATEGORY } from "../invoices/queries.ts";
import { books } from "../queries/books.ts";

const RECENT = 12;
const MOST_SHOWN = 200;

export interface Upload extends Document {
  uploader: string | null;
  invoiceId: string | null;
  partner: string | null;
  total: number | null;
  currency: string | null;
  isCategorized: boolean;
  isWorkedOn: boolean;
}

/** The latest uploads, and older ones that have not become invoices, which no other list shows. */
export function recentUploads(): Compilable<Upload> {
  const latest = books.selectFrom("documents").select("id").orderBy("uploadedAt", "desc").limit(RECENT);
  // No index serves "<>".
  const notRead = books.selectFrom("documents").select("id").where(sql<boolean>`status < 'read' or status > 'read'`);
  return books
    .selectFrom("documents")
    .leftJoin("members", "members.id", "documents.uploadedBy")
    .leftJoin("invoices", "invoices.documentId", "documents.id")
    .leftJoin("partners", "partners.id", "invoices.partnerId")
    .selectAll("documents")
    .select(["members.name as uploader", "invoices.id as invoiceId", "partners.name as partner", "total", "currency"])
    .select([
      sql<boolean>`not ${NEEDS_CATEGORY} and exists (select from "lines" where "invoiceId" = invoices.id)`.as(
        "isCategorized",
      ),
      sql<boolean>`status = 'dismissed' or coalesce(locked or settled <> 0 or invoices.editors::text <> '{}', false)
        or exists (select from "lines" where "invoiceId" = invoices.id and lines.editors::text <> '{}')`.as(
        "isWorkedOn",
      ),
    ])
    .where(sql<boolean>`documents.id = any(array(${latest} union ${notRead}))`)
    .orderBy("uploadedAt", "desc")
    .orderBy("documents.id")
    .limit(MOST_SHOWN);
}
