import { z } from "zod";
import { approvals } from "../approvals/tables.ts";
import { deliveries, handedInFiles } from "../bank/tables.ts";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { exportCodes } from "../exports/tables.ts";
import { isRemovable, removeInvoice } from "../invoices/remove.ts";
import { type Invoice, invoices } from "../invoices/tables.ts";
import { partners } from "../parties/tables.ts";
import type { Store } from "../records/store.ts";
import { requests } from "../requests/tables.ts";
import { categoryRules } from "../suggestions/tables.ts";
import { idSchema } from "../values/id.ts";
import { documents } from "./tables.ts";

/** A name that the reading took from a statement is the bank's secret too, unless a person has made use of it. */
async function removeReadPartner(store: Store, { asRead, partnerId }: Invoice): Promise<void> {
  const partner = await store.get(partners, typeof asRead.partnerId === "string" ? asRead.partnerId : partnerId);
  if (!partner || Object.keys(partner.editors).length > 0) return;
  const isInUse =
    (await store.find(invoices, "partnerId", partner.id)).length > 0 ||
    (await store.all(categoryRules)).some((rule) => rule.partnerId === partner.id) ||
    (await store.all(exportCodes)).some(({ subject }) => subject === partner.id);
  if (!isInUse) store.delete(partners, partner.id);
}

/**
 * For a bank statement that was uploaded as a document. It becomes a handed-in file under the same id, which is how
 * a later upload of the same bytes is recognised.
 */
export const moveDocumentToBank = defineCommand({
  name: "document.moveToBank",
  version: 1,
  permission: "bank.edit",
  title: "Move a document to the bank statements",
  input: z.object({ id: idSchema }),
  async run({ store }, { id }) {
    if (!(await store.get(documents, id)) && (await store.get(handedInFiles, id))) return;
    const { sha256, fileName, fileBytes, fileArrived, ...upload } = await mustGet(store, documents, id, "document");
    // Its sender's device would go on sending it to a row that is gone.
    if (!fileArrived) throw new Refusal("This file is still on its way. Move it once it has arrived.");
    store.put(handedInFiles, { id, sha256, fileName, fileBytes, fileArrived, dealtWith: false });
    store.put(deliveries, { id, sentBy: upload.uploadedBy, sentAt: upload.uploadedAt, arrived: true });
    store.delete(documents, id);

    for (const request of await store.find(requests, "documentId", id)) {
      // Answered without a document, it would say that there is none.
      store.put(requests, { ...request, status: request.status === "closed" ? "closed" : "open", documentId: null });
    }
    for (const invoice of await store.find(invoices, "documentId", id)) {
      if (!isRemovable(invoice)) {
        store.put(invoices, { ...invoice, documentId: null });
        continue;
      }
      await removeInvoice(store, invoice);
      await removeReadPartner(store, invoice);
      if (await store.get(approvals, invoice.id)) store.delete(approvals, invoice.id);
    }
  },
  describe: async (store, { id }) => [(await store.get(documents, id))?.fileName ?? "A removed document"],
});
