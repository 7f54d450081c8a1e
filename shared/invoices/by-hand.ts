import { z } from "zod";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { checkSameCurrency } from "../commands/same-currency.ts";
import { documents } from "../documents/tables.ts";
import { allocate } from "../money/allocate.ts";
import { type Amount, amountSchema, currencySchema, decimalSchema, sayAmount } from "../money/amount.ts";
import { baseCurrencyOf } from "../preferences/tables.ts";
import { MAX_INVOICE_LINES } from "../readers/reading.ts";
import type { ReadStore } from "../records/store.ts";
import type { Editors } from "../records/table.ts";
import { type Id, idSchema, type UserId } from "../values/id.ts";
import { descriptionSchema } from "../values/text.ts";
import { blankInvoice, blankLine } from "./blank.ts";
import { lineTitle } from "./edit.ts";
import { entitiesInUse } from "./record.ts";
import { saveInvoice } from "./save.ts";
import { invoiceIdFor, invoices, type Line, lines } from "./tables.ts";

function editedBy(userId: UserId | null, fields: readonly string[]): Editors {
  return userId ? Object.fromEntries(fields.map((field) => [field, userId])) : {};
}

async function linesWithRoom(store: ReadStore, invoiceId: Id): Promise<Line[]> {
  const own = await store.find(lines, "invoiceId", invoiceId);
  if (own.length >= MAX_INVOICE_LINES) throw new Refusal(`An invoice can have at most ${MAX_INVOICE_LINES} lines.`);
  return own;
}

/** An empty invoice with one empty line, to be filled in. If the document has been read meanwhile, that invoice serves. */
export const addInvoice = defineCommand({
  name: "invoice.add",
  version: 1,
  permission: "invoices.edit",
  title: "Add an invoice by hand",
  input: z
    .object({ id: idSchema, documentId: idSchema.nullable() })
    .refine(({ id, documentId }) => !documentId || id === invoiceIdFor(documentId), "must have its document's id"),
  async run({ store, userId, now }, { id, documentId }) {
    if (await store.get(invoices, id)) return;
    if (documentId)
      store.put(documents, {
        ...(await mustGet(store, documents, documentId, "document")),
        status: "read",
        problem: null,
      });
    const [entity, another] = await entitiesInUse(store);
    store.put(lines, blankLine(id, 0));
    await saveInvoice(store, {
      ...blankInvoice(id, await baseCurrencyOf(store), now),
      documentId,
      entityId: another ? null : (entity?.id ?? null),
      editors: editedBy(userId, ["documentId"]),
    });
  },
});

export const addLine = defineCommand({
  name: "line.add",
  version: 1,
  permission: "invoices.edit",
  title: "Add an invoice line",
  input: z.object({
    id: idSchema,
    invoiceId: idSchema,
    description: descriptionSchema,
    quantity: decimalSchema.nullable(),
    net: amountSchema,
    taxRate: decimalSchema.nullable(),
    tax: amountSchema,
    currency: currencySchema.optional(),
  }),
  async run({ store, userId }, { currency, ...line }) {
    const invoice = await mustGet(store, invoices, line.invoiceId, "invoice");
    if (await store.get(lines, line.id)) return;
    checkSameCurrency(currency, invoice.currency);
    const position = (await linesWithRoom(store, invoice.id)).length;
    const editors = editedBy(userId, ["description", "quantity", "net", "taxRate", "tax"]);
    store.put(lines, { ...blankLine(invoice.id, position), ...line, editors });
    await saveInvoice(store, invoice);
  },
  describe: async (store, { invoiceId, description, net, currency }) => [
    `“${description}”, ${sayAmount(net, currency ?? (await store.get(invoices, invoiceId))?.currency ?? "")} net`,
  ],
});

type Amounts = Pick<Line, "net" | "tax">;

/** The tax is shared in proportion, and the two add up to the cent. */
export function splitAmounts(whole: Amounts, net: Amount): [rest: Amounts, part: Amounts] {
  const [restTax = 0, tax = 0] = allocate(whole.tax, [whole.net - net, net]);
  return [
    { net: whole.net - net, tax: restTax },
    { net, tax },
  ];
}

/** Moves `net` of a line to a new one below it. */
export const splitLine = defineCommand({
  name: "line.split",
  version: 1,
  permission: "invoices.edit",
  title: "Split an invoice line",
  input: z.object({ id: idSchema, newId: idSchema, sawNet: amountSchema, net: amountSchema }),
  async run({ store, userId }, { id, newId, sawNet, net }) {
    const line = await mustGet(store, lines, id, "line");
    if (await store.get(lines, newId)) return;
    if (line.net !== sawNet || line.voided)
      throw new Refusal("The line was changed or split by someone else meanwhile.");
    if (Math.sign(net) * Math.sign(line.net - net) !== 1)
      throw new Refusal("The part must be more than nothing and less than the whole line.");

    for (const other of await linesWithRoom(store, line.invoiceId)) {
      if (other.position > line.position) store.put(lines, { ...other, position: other.position + 1 });
    }
    const [rest, part] = splitAmounts(line, net);
    // The figures that were read are the sum of the two, so neither can go back to them.
    const { net: _net, tax: _tax, quantity: _quantity, ...asRead } = line.asRead;
    const both = {
      ...line,
      quantity: null,
      asRead,
      editors: { ...line.editors, ...editedBy(userId, ["net", "tax"]) },
    };
    store.put(lines, { ...both, ...rest });
    store.put(lines, { ...both, ...part, id: newId, position: line.position + 1 });
    await saveInvoice(store, await mustGet(store, invoices, line.invoiceId, "invoice"));
  },
  async describe(store, { id, net }) {
    const line = await store.get(lines, id);
    const currency = (await store.get(invoices, line?.invoiceId ?? null))?.currency ?? "";
    return [`${line ? await lineTitle(store, line) : "A removed line"}: ${sayAmount(net, currency)} split off`];
  },
});
