import { z } from "zod";
import { deliveries } from "../bank/tables.ts";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { fileSchema } from "../files/file.ts";
import { isRemovable, removeInvoice } from "../invoices/remove.ts";
import { invoices, lines } from "../invoices/tables.ts";
import { isEdited } from "../invoices/worked-on.ts";
import { isSameValue } from "../records/table.ts";
import { requests } from "../requests/tables.ts";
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
      if (await store.get(deliveries, id))
        throw new Refusal("This is a bank statement. The accountants have it already, and only they can open it.");
      const arrival = { fileArrived: false, uploadedBy: userId, uploadedByOthers: false, uploadedAt: now };
      return store.put(documents, { id, ...upload, ...arrival, status: "waiting", problem: null, turn: 0 });
    }
    const comment = hasBeenSaid(upload.comment, known.comment)
      ? known.comment
      : `${known.comment}\n${upload.comment}`.trim();
    if (comment.length > MAX_DESCRIPTION_CHARS) {
      throw new Refusal("This document is here already, and has no room for another comment.");
    }
    // Until the bytes are there, an earlier upload's size may be false, and must not keep the true file out.
    const fileBytes = known.fileArrived ? known.fileBytes : upload.fileBytes;
    const again = {
      ...known,
      comment,
      fileBytes,
      uploadedByOthers: known.uploadedByOthers || known.uploadedBy !== userId,
    };
    if (!isSameValue(known, again)) store.put(documents, again);
  },
  describe: async (_, { fileName, comment }) => [comment ? `${fileName}, with the comment “${comment}”` : fileName],
});

/** The same whatever the work was: a client may not learn of an approval, an export or a close. */
const WORKED_ON = "An accountant has already worked on this document, so it can no longer be withdrawn.";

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
    if (document.uploadedByOthers) throw new Refusal("Someone else has uploaded this document too, so it stays.");
    if (document.status === "dismissed") throw new Refusal(WORKED_ON);
    for (const request of await store.find(requests, "documentId", id)) {
      if (request.status === "closed") throw new Refusal(WORKED_ON);
      store.put(requests, { ...request, status: "open", documentId: null });
    }
    for (const invoice of await store.find(invoices, "documentId", id)) {
      if (!isRemovable(invoice) || isEdited(invoice, ...(await store.find(lines, "invoiceId", invoice.id))))
        throw new Refusal(WORKED_ON);
      await removeInvoice(store, invoice);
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

/** For an upload that is neither an invoice nor a receipt. It is kept, but waits for nothing. */
export const setDocumentAside = defineCommand({
  name: "document.setAside",
  version: 1,
  permission: "invoices.edit",
  title: "Set a document aside",
  input: z.object({ id: idSchema }),
  async run({ store }, { id }) {
    const document = await mustGet(store, documents, id, "document");
    if (document.status === "read")
      throw new Refusal("This document has become an invoice meanwhile. Void that instead.");
    if (document.status !== "dismissed") store.put(documents, { ...document, status: "dismissed" });
  },
  describe: async (store, { id }) => [(await store.get(documents, id))?.fileName ?? "A removed document"],
});
