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

export const INVOICES: Generator[] = [
  generator(recordInvoice, {
    by: ACCOUNTANTS,
    weight: 4,
    async make({ pick, word }) {
      const document = await pick(documents, (row) => row.status !== "read");
      if (!document) return undefined;
      const reading = await readFile(Buffer.from(invoiceXml(word(), word("partners"))));
      return { input: { documentId: document.id, reading: invoiceReadingSchema.parse(reading) } };
    },
    wishes: async (store, { documentId }) => [(await store.find(invoices, "documentId", documentId)).length === 1],
  }),
  editGenerator(editInvoices, invoices, {
    by: ACCOUNTANTS,
    weight: 5,
    values: async ({ dice, pick }) => ({
      direction: dice.pick(DIRECTIONS),
      entityId: (await pick(entities))?.id ?? null,
      partnerId: (await pick(partners))?.id ?? null,
    }),
  }),
  editGenerator(editLines, lines, {
    by: ACCOUNTANTS,
    weight: 8,
    values: async ({ pick }) => ({ categoryId: (await pick(categories))?.id ?? null }),
  }),
];
