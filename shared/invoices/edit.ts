import { z } from "zod";
import { withdrawStaleApproval } from "../approvals/rules.ts";
import { categories } from "../categories/tables.ts";
import { checkUnlocked, closedRefusal, isClosed } from "../closing/lock.ts";
import { mustGet } from "../commands/command.ts";
import { defineEditCommand, type Field } from "../commands/edit-command.ts";
import { referenceField } from "../commands/named-rows.ts";
import { checkPartnerMayChange } from "../matching/closed-matches.ts";
import { type Amount, amountSchema, type Currency, currencySchema, decimalSchema, sayAmount } from "../money/amount.ts";
import { entities, partners } from "../parties/tables.ts";
import { rateValueSchema } from "../rates/tables.ts";
import type { ReadStore } from "../records/store.ts";
import { dateSchema, monthOf } from "../values/date.ts";
import { cutToFit, descriptionSchema, nameSchema } from "../values/text.ts";
import { keepingAsRead } from "./as-read.ts";
import { inNewCurrency } from "./change-currency.ts";
import { directionField } from "./direction.ts";
import { moveMirroredLine } from "./mirror-line.ts";
import { saveInvoice } from "./save.ts";
import { type Invoice, invoices, type Line, lines } from "./tables.ts";

export function invoiceTitle(invoice: Pick<Invoice, "number" | "creditNote">): string {
  return `${invoice.creditNote ? "Credit note" : "Invoice"} ${invoice.number ?? "without a number"}`;
}

export async function lineTitle(store: ReadStore, line: Line): Promise<string> {
  const invoice = await store.get(invoices, line.invoiceId);
  const name = line.description ? `“${cutToFit(line.description, 80)}”` : `line ${line.position + 1}`;
  return invoice ? `${invoiceTitle(invoice)}, ${name}` : name;
}

const yesOrNo = (label: string): Field<boolean> => ({
  label,
  schema: z.boolean(),
  show: (_, value) => (value ? "yes" : "no"),
});

const currencyOf = (_: ReadStore, { currency }: Invoice): Currency => currency;

const headerAmount = (label: string): Field<Amount | null, Invoice> => ({
  label,
  schema: amountSchema.nullable(),
  show: (_, amount, _row, currency) => sayAmount(amount, currency ?? ""),
  currencyOf,
});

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
    number: { label: "number", schema: nameSchema.nullable() },
    issueDate: { label: "issue date", schema: dateSchema.nullable() },
    deliveryDate: { label: "delivery date", schema: dateSchema.nullable() },
    dueDate: { label: "due date", schema: dateSchema.nullable() },
    bookedOn: {
      label: "booking date",
      schema: dateSchema.nullable(),
      async check(store, date) {
        if (date && (await isClosed(store, monthOf(date)))) throw closedRefusal(monthOf(date));
      },
    },
    currency: { label: "currency", schema: currencySchema },
    statedRate: { label: "exchange rate", schema: rateValueSchema.nullable(), currencyOf },
    tax: headerAmount("tax"),
    total: headerAmount("total"),
    creditNote: yesOrNo("mark “credit note”"),
    checked: yesOrNo("mark “checked”"),
    voided: yesOrNo("mark “void”"),
    notDuplicate: yesOrNo("mark “not a duplicate”"),
  },
  async save(context, before, edited, field) {
    const after = keepingAsRead(before, edited, field);
    if (after.partnerId !== before.partnerId && !before.locked) await checkPartnerMayChange(context.store, before.id);
    await moveMirroredLine(context, before, after);
    await saveInvoice(
      context.store,
      after.currency === before.currency ? after : await inNewCurrency(context, before, after),
    );
  },
});

const lineAmount = (label: string): Field<Amount, Line> => ({
  label,
  schema: amountSchema,
  show: (_, amount, _row, currency) => sayAmount(amount, currency ?? ""),
  currencyOf: async (store, { invoiceId }) => (await store.get(invoices, invoiceId))?.currency,
});

export const editLines = defineEditCommand({
  name: "line.edit",
  version: 1,
  permission: "invoices.edit",
  title: "Change invoice lines",
  table: lines,
  noun: "line",
  subject: lineTitle,
  fields: {
    categoryId: referenceField(categories, "category"),
    description: { label: "description", schema: descriptionSchema },
    quantity: { label: "quantity", schema: decimalSchema.nullable() },
    net: lineAmount("net amount"),
    taxRate: { label: "tax rate", schema: decimalSchema.nullable() },
    tax: lineAmount("tax"),
    voided: yesOrNo("mark “void”"),
  },
  async save({ store }, before, after, field) {
    const invoice = await mustGet(store, invoices, after.invoiceId, "invoice");
    checkUnlocked(invoice);
    store.put(lines, keepingAsRead(before, after, field));
    if (["net", "tax", "voided"].includes(field)) await saveInvoice(store, invoice);
    else await withdrawStaleApproval(store, invoice.id);
  },
});
