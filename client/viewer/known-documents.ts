import { type Compilable, sql } from "kysely";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import { NEEDS_CATEGORY } from "../invoices/queries.ts";
import { askBooks } from "../queries/ask-books.ts";
import { books } from "../queries/books.ts";
import type { EnginePort } from "../sync/engine-port.ts";
import type { KnownDocument } from "./cache-plan.ts";

/** The engine answers one question at a time, so a long one would hold up the page that the user is on. */
const ROWS_PER_QUESTION = 500;

function documentsAfter(id: Id): Compilable<KnownDocument> {
  return books
    .selectFrom("documents")
    .select(["id", "sha256", "fileBytes", "fileArrived", "uploadedAt"])
    .select(
      sql<boolean>`status in ('waiting', 'unreadable') or coalesce(
        (select bool_or(${NEEDS_CATEGORY}) from "invoices" where "documentId" = documents.id), false)`.as("needsWork"),
    )
    .where("id", ">", id)
    .orderBy("id")
    .limit(ROWS_PER_QUESTION);
}

export async function knownDocuments(engine: EnginePort, workspaceId: WorkspaceId): Promise<KnownDocument[]> {
  const fetch = askBooks(engine, workspaceId, { urgency: "later" });
  const known: KnownDocument[] = [];
  for (;;) {
    const rows = await fetch(documentsAfter(known.at(-1)?.id ?? ""));
    known.push(...rows);
    if (rows.length < ROWS_PER_QUESTION) return known;
  }
}
