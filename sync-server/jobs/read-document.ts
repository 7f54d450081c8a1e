import { z } from "zod";
import { markUnreadable } from "#shared/documents/commands.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { type Reading, UnreadableFile } from "#shared/readers/reading.ts";
import { idSchema } from "#shared/values/id.ts";
import { cutToFit, MAX_DESCRIPTION_CHARS } from "#shared/values/text.ts";
import type { Core } from "../core.ts";
import type { FileStore } from "../storage/file-store.ts";
import type { Database } from "../storage/schema.ts";
import { transact } from "../sync/transact.ts";
import type { JobKind } from "./queue.ts";

const payloadSchema = z.object({ workspaceId: idSchema, documentId: idSchema });
type Payload = z.infer<typeof payloadSchema>;

export const READ_DOCUMENT: JobKind<Payload> = { name: "read-document", payload: payloadSchema, maxAttempts: 20 };

export type Reader = (bytes: Uint8Array) => Promise<Reading>;

function waitingDocument(db: Database, { workspaceId, documentId }: Payload): Promise<{ sha256: string } | undefined> {
  return db
    .selectFrom("documents")
    .select("sha256")
    .where("workspaceId", "=", workspaceId)
    .where("id", "=", documentId)
    .where("status", "=", "waiting")
    .executeTakeFirst();
}

export async function readDocument(core: Core & { files: FileStore }, read: Reader, payload: Payload): Promise<void> {
  const { workspaceId, documentId } = payload;
  const document = await waitingDocument(core.db, payload);
  if (!document) return;
  const result = await read(await core.files.read(document.sha256)).catch((error: unknown) => {
    if (error instanceof UnreadableFile) return { kind: "unreadable", problem: error.message } as const;
    throw error;
  });
  await transact(core, async (work) => {
    if (!(await waitingDocument(work.db, payload))) return;
    if (result.kind === "invoice") return work.record(workspaceId, recordInvoice, { documentId, reading: result });
    const problem =
      result.kind === "statement" ? "This is a bank statement, not an invoice or a receipt." : result.problem;
    return work.record(workspaceId, markUnreadable, {
      id: documentId,
      problem: cutToFit(problem, MAX_DESCRIPTION_CHARS),
    });
  });
}

export function giveUpReading(core: Core, { workspaceId, documentId }: Payload): Promise<void> {
  const problem = "The server tried many times to read this file, and failed each time.";
  return transact(core, (work) => work.record(workspaceId, markUnreadable, { id: documentId, problem }));
}
