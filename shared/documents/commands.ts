import { z } from "zod";
import { defineCommand, Refusal } from "../commands/command.ts";
import { fileSchema } from "../files/file.ts";
import { invoices, lines } from "../invoices/tables.ts";
import { idSchema } from "../values/id.ts";
import { descriptionSchema, MAX_DESCRIPTION_CHARS } from "../values/text.ts";
import { documentIdFor, documents } from "./tables.ts";

/** By whole lines: "paid" has not been said by "not paid". */
function hasBeenSaid(comment: string, comments: string): boolean {
  return comment === "" || `\n${comments}\n`.includes(`\n${comment}\n`);
}

export const uploadDocument = defineCommand({
  name: "document.upload",
  version: 1,
  permission: "documents.upload",
  title: "Upload a document",
  input: fileSchema.extend({ comment: descriptionSchema }),
  async run({ store, userId, now }, upload) {
    const id = documentIdFor(upload.sha256);
    const known = await store.get(documents, id);
    if (!known) {
      const arrival = { fileArrived: false, uploadedBy: userId, uploadedAt: now };
      store.put(documents, { id, ...upload, ...arrival, status: "waiting", problem: null });
    } else if (!hasBeenSaid(upload.comment, known.comment)) {
      const comment = `${known.comment}\n${upload.comment}`.trim();
      if (comment.length > MAX_DESCRIPTION_CHARS) {
        throw new Refusal("This document is here already, and has no room for another comment.");
      }
      store.put(documents, { ...known, comment });
    }
  },
  describe: async (_, { fileName, comment }) => [comment ? `${fileName}, with the comment “${comment}”` : fileName],
});

export const withdrawDocument = defineCommand({
  name: "document.withdraw",
  version: 1,
  permission: "documents.upload",
  title: "Withdraw an upload",
  input: z.object({ id: idSchema }),
  async run({ store, userId }, { id }) {
    const document = await store.get(documents, id);
    if (!document) return;
    if (document.uploadedBy !== userId) throw new Refusal("Only the person who uploaded a document can withdraw it.");
    for (const invoice of await store.find(invoices, "documentId", id)) {
      const ownLines = await store.find(lines, "invoiceId", invoice.id);
      if ([invoice, ...ownLines].some((row) => Object.keys(row.editors).length > 0)) {
        throw new Refusal("An accountant has already worked on this document, so it can no longer be withdrawn.");
      }
      for (const line of ownLines) store.delete(lines, line.id);
      store.delete(invoices, invoice.id);
    }
    store.delete(documents, id);
  },
  describe: async (store, { id }) => [(await store.get(documents, id))?.fileName ?? "A removed document"],
});

export const markUnreadable = defineCommand({
  name: "document.markUnreadable",
  version: 1,
  permission: "system",
  title: "Mark a document as unreadable",
  input: z.object({ id: idSchema, problem: descriptionSchema }),
  async run({ store }, { id, problem }) {
    const document = await store.get(documents, id);
    if (document?.status === "waiting") store.put(documents, { ...document, status: "unreadable", problem });
  },
});
