import { decideApproval } from "#shared/approvals/commands.ts";
import { figuresOf } from "#shared/approvals/rules.ts";
import { mustGet } from "#shared/commands/command.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { invoiceIdFor, invoices, lines } from "#shared/invoices/tables.ts";
import type { Client } from "../clients/client.ts";
import type { MadeUpInvoice } from "../year/invoices.ts";
import type { Sitting } from "./sitting.ts";
import type { InvoiceFile } from "./upload-invoices.ts";

/** How many of the latest invoices that need approval are left in the queue. */
export const LEFT_TO_APPROVE = 3;

export function isLarge({ total, currency }: MadeUpInvoice, client: Client): boolean {
  return client.approvalAbove !== undefined && currency === client.currency && total > client.approvalAbove;
}

export async function approveInvoices({ store, send }: Sitting, files: readonly InvoiceFile[]): Promise<void> {
  const decisions = files.map(async ({ file }) => {
    const invoice = await mustGet(store, invoices, invoiceIdFor(documentIdFor(file.sha256)), "invoice");
    const figures = figuresOf(invoice, await store.find(lines, "invoiceId", invoice.id));
    return { invoiceId: invoice.id, figures, reason: null, saw: null };
  });
  await send(decideApproval, await Promise.all(decisions));
}
