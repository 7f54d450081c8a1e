import { documents } from "#shared/documents/tables.ts";
import { addInvoice, addLine, splitLine } from "#shared/invoices/by-hand.ts";
import { invoiceIdFor, invoices, lines } from "#shared/invoices/tables.ts";
import { newId } from "#shared/values/id.ts";
import { ACCOUNTANTS } from "../checks/rights.ts";
import { type Generator, generator } from "./generator.ts";
import { someAmount } from "./money.ts";

export const BY_HAND: Generator[] = [
  generator(addInvoice, {
    by: ACCOUNTANTS,
    weight: 3,
    async make({ dice, pick }) {
      const documentId = (dice.chance(60) && (await pick(documents, (row) => row.status !== "read"))?.id) || null;
      return { input: { id: documentId ? invoiceIdFor(documentId) : newId(), documentId } };
    },
    wishes: async (store, { id }) => [!!(await store.get(invoices, id))],
  }),
  generator(addLine, {
    by: ACCOUNTANTS,
    weight: 2,
    async make({ dice, pick, word }) {
      const invoice = await pick(invoices);
      const line = { description: word(), quantity: null, net: someAmount(dice), taxRate: null, tax: 100 };
      return invoice && { input: { id: newId(), invoiceId: invoice.id, currency: invoice.currency, ...line } };
    },
    wishes: async (store, { id, net }) => [(await store.get(lines, id))?.net === net],
  }),
  generator(splitLine, {
    by: ACCOUNTANTS,
    weight: 3,
    async make({ dice, pick }) {
      const line = await pick(lines, (row) => row.net > 1 && !row.voided);
      return line && { input: { id: line.id, newId: newId(), sawNet: line.net, net: dice.between(1, line.net - 1) } };
    },
    wishes: async (store, input) => [
      (await store.get(lines, input.newId))?.net === input.net &&
        (await store.get(lines, input.id))?.net === input.sawNet - input.net,
    ],
  }),
];
