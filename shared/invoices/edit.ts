import { categories } from "../categories/tables.ts";
import { defineEditCommand } from "../commands/edit-command.ts";
import { referenceField } from "../commands/named-rows.ts";
import { entities, partners } from "../parties/tables.ts";
import { cutToFit } from "../values/text.ts";
import { directionField } from "./direction.ts";
import { type Invoice, invoices, lines } from "./tables.ts";

export function invoiceTitle(invoice: Pick<Invoice, "number" | "creditNote">): string {
  return `${invoice.creditNote ? "Credit note" : "Invoice"} ${invoice.number ?? "without a number"}`;
}

export const editInvoices = defineEditCommand({
  name: "invoice.edit",
  version: 1,
  permission: "invoices.edit",
  title: "Change an invoice",
  table: invoices,
  noun: "invoice",
  subject: (_, invoice) => invoiceTitle(invoice),
  fields: {
    direction: directionField,
    entityId: referenceField(entities, "entity"),
    partnerId: referenceField(partners, "partner"),
  },
});

export const editLines = defineEditCommand({
  name: "line.edit",
  version: 1,
  permission: "invoices.edit",
  title: "Categorize invoice lines",
  table: lines,
  noun: "line",
  async subject(store, line) {
    const invoice = await store.get(invoices, line.invoiceId);
    const name = line.description ? `“${cutToFit(line.description, 80)}”` : `line ${line.position + 1}`;
    return invoice ? `${invoiceTitle(invoice)}, ${name}` : name;
  },
  fields: { categoryId: referenceField(categories, "category") },
});
