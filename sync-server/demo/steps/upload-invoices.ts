import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { confirmFile } from "#shared/files/commands.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { groupBy } from "#shared/values/groups.ts";
import { type Core, MINUTE_MS, timeAfter } from "../../core.ts";
import type { FileStore } from "../../storage/file-store.ts";
import { printedInvoice } from "../formats/printed-invoice.ts";
import { ublFile } from "../formats/ubl.ts";
import { earlierOf, fridayFrom, type Period } from "../year/calendar.ts";
import { diceFor } from "../year/dice.ts";
import type { MadeUpInvoice } from "../year/invoices.ts";
import type { Workspace } from "./open-workspace.ts";
import { sitDown } from "./sitting.ts";
import { type StoredFile, storeFile, storePaper } from "./store-file.ts";

export interface InvoiceFile extends StoredFile<"invoice"> {
  invoice: MadeUpInvoice;
  comment: string;
}

/** A trade's comment goes with its latest invoice. Only a supplier's latest is a PDF, which keeps seeding quick. */
export function storeInvoices(files: FileStore, invoices: readonly MadeUpInvoice[]): Promise<InvoiceFile[]> {
  const latest = new Map(invoices.filter((invoice) => !invoice.corrects).map((invoice) => [invoice.trade, invoice]));
  return Promise.all(
    invoices.map(async (invoice) => {
      const { trade, corrects, number } = invoice;
      const name = `${corrects ? "Credit note" : "Invoice"} ${number}`;
      const isLatest = latest.get(trade) === invoice;
      const stored =
        isLatest && invoice.direction === "expense"
          ? await storePaper(files, `${name}.pdf`, printedInvoice(invoice), invoice)
          : await storeFile(files, "invoice", `${name}.xml`, ublFile(invoice));
      return { invoice, comment: isLatest ? (trade.comment ?? "") : "", ...stored };
    }),
  );
}

/** The client uploads on Friday afternoons and on the month's last day. The server's part is done at once, not as a job. */
export async function uploadInvoices(
  core: Core,
  { id: workspaceId, ownerId, memberId }: Workspace,
  month: Period,
  invoices: readonly InvoiceFile[],
): Promise<void> {
  const byDay = groupBy(invoices, ({ invoice }) => earlierOf(fridayFrom(invoice.issueDate), month.last));
  for (const [day, ofDay] of byDay) {
    let time = `${day}T12:00:00.000Z`;
    const byUploader = groupBy(ofDay, ({ invoice }) => (invoice.direction === "expense" && memberId) || ownerId);
    for (const [userId, uploads] of byUploader) {
      time = timeAfter(time, diceFor("upload", time).between([5, 120]) * MINUTE_MS);
      await sitDown(core, { workspaceId, userId, time }, async ({ work, send }) => {
        await send(
          uploadDocument,
          uploads.map(({ file, comment }) => ({ ...file, comment })),
        );
        for (const { file, reading } of uploads) {
          const documentId = documentIdFor(file.sha256);
          await work.record(workspaceId, confirmFile, { holder: "documents", id: documentId });
          await work.record(workspaceId, recordInvoice, { documentId, reading });
        }
      });
    }
  }
}
