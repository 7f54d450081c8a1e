import { z } from "zod";
import { markUnreadable } from "#shared/documents/commands.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { invoiceIdFor } from "#shared/invoices/tables.ts";
import { type Reading, UnreadableFile } from "#shared/readers/reading.ts";
import { idSchema } from "#shared/values/id.ts";
import { cutToFit, MAX_DESCRIPTION_CHARS } from "#shared/values/text.ts";
import { ASK_MODEL } from "../assistant/run-assistant.ts";
import type { Core } from "../core.ts";
import type { Settings } from "../services.ts";
import type { FileStore } from "../storage/file-store.ts";
import type { Database } from "../storage/schema.ts";
import { transact, type Work } from "../sync/transact.ts";
import { enqueue, type JobKind } from "./queue.ts";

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

type Parts = Core & { files: FileStore; settings?: Pick<Settings, "modelUrl"> };

export async function readDocument(services: Parts, read: Reader, payload: Payload): Promise<void> {
  const { workspaceId, documentId } = payload;
  const askModel = async (work: Work, text = ""): Promise<void> => {
    if (services.settings?.modelUrl)
      await enqueue(work, ASK_MODEL, { workspaceId, invoiceId: invoiceIdFor(documentId), text });
  };
  const document = await waitingDocument(services.db, payload);
  // An accountant's device may have read it first. Its lines can be doubtful all the same.
  if (!document) return transact(services, askModel, [workspaceId]);
  const result = await read(await services.files.read(document.sha256)).catch((error: unknown) => {
    if (error instanceof UnreadableFile) return { kind: "unreadable", problem: error.message } as const;
    throw error;
  });
  await transact(
    services,
    async (work) => {
      if (!(await waitingDocument(work.db, payload))) return askModel(work);
      if (result.kind === "invoice") {
        const { text, ...reading } = result;
        await work.record(workspaceId, recordInvoice, { documentId, reading });
        return askModel(work, text);
      }
      const problem =
        result.kind === "statement" ? "This is a bank statement, not an invoice or a receipt." : result.problem;
      return work.record(workspaceId, markUnreadable, {
        id: documentId,
        problem: cutToFit(problem, MAX_DESCRIPTION_CHARS),
      });
    },
    [workspaceId],
  );
}

export function giveUpReading(core: Core, { workspaceId, documentId }: Payload): Promise<void> {
  const problem = "The server tried many times to read this file, and failed each time.";
  return transact(core, (work) => work.record(workspaceId, markUnreadable, { id: documentId, problem }));
}
