import { categories } from "#shared/categories/tables.ts";
import { documents } from "#shared/documents/tables.ts";
import { DIRECTIONS } from "#shared/invoices/direction.ts";
import { editInvoices, editLines } from "#shared/invoices/edit.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { entities, partners } from "#shared/parties/tables.ts";
import { readFile } from "#shared/readers/read-file.ts";
import { invoiceReadingSchema } from "#shared/readers/reading.ts";
import { ACCOUNTANTS } from "../checks/rights.ts";
import { invoiceXml } from "./documents.ts";
import { editGenerator, type Generator, generator } from "./generator.ts";
import { foreignCurrency, someAmount, someDate, someRate } from "./money.ts";

const HEADER_EDITS = editGenerator(editInvoices, invoices, {
  by: ACCOUNTANTS,
  weight: 8,
  values: async ({ dice, pick, word }) => ({
    direction: dice.pick(DIRECTIONS),
    entityId: (await pick(entities))?.id ?? null,
    partnerId: (await pick(partners))?.id ?? null,
    number: word("invoice"),
    issueDate: someDate(dice),
    deliveryDate: dice.chance(70) ? someDate(dice) : null,
    dueDate: someDate(dice),
    bookedOn: dice.pick(["2026-04-01", someDate(dice), null]),
    currency: dice.chance(70) ? foreignCurrency(dice) : "EUR",
    statedRate: dice.chance(50) ? someRate(dice) : null,
    tax: someAmount(dice),
    total: someAmount(dice),
    creditNote: dice.chance(50),
    checked: dice.chance(50),
    voided: dice.chance(50),
    notDuplicate: dice.chance(50),
  }),
});

export const INVOICES: Generator[] = [
  generator(recordInvoice, {
    by: ACCOUNTANTS,
    weight: 4,
    async make({ dice, pick, word }) {
      const document = await pick(documents, (row) => row.status !== "read");
      if (!document) return undefined;
      const number = word("invoice");
      const read = await readFile(Buffer.from(invoiceXml(number, dice.chance(70) ? number : word("partners"))));
      const abroad = dice.chance(40) && { currency: foreignCurrency(dice), deliveryDate: someDate(dice) };
      return { input: { documentId: document.id, reading: invoiceReadingSchema.parse({ ...read, ...abroad }) } };
    },
    wishes: async (store, { documentId }) => [(await store.find(invoices, "documentId", documentId)).length === 1],
  }),
  {
    ...HEADER_EDITS,
    // A change of currency rewrites the amounts and the rate, so it goes alone, as it does on the page.
    async make(scene) {
      const edits = (await HEADER_EDITS.make(scene))?.input.edits;
      const currency = edits?.find(({ field }) => field === "currency");
      return edits && { input: { edits: currency ? [currency] : edits } };
    },
  },
  editGenerator(editLines, lines, {
    by: ACCOUNTANTS,
    weight: 8,
    async values({ dice, pick, word }) {
      const categoryId = (await pick(categories))?.id ?? null;
      if (dice.chance(40)) return { categoryId };
      const amounts = {
        net: someAmount(dice),
        tax: someAmount(dice),
        quantity: someRate(dice),
        taxRate: someRate(dice),
      };
      return { ...amounts, description: word(), voided: dice.chance(50) };
    },
  }),
];
