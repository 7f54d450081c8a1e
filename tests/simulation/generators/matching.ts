import { transactions } from "#shared/bank/tables.ts";
import { dueOf } from "#shared/invoices/payment.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { dismissPairs, makeMatch, matchAutomatically, undoMatch } from "#shared/matching/commands.ts";
import type { Part } from "#shared/matching/matcher/proposal.ts";
import { allocations, matchIdFor, vetoes, vetoIdFor } from "#shared/matching/tables.ts";
import { ACCOUNTANTS } from "../checks/rights.ts";
import { type Generator, generator, type Scene } from "./generator.ts";

/** It fits on this device: all that is open, or an instalment. */
async function someMatch({ dice, pick, word }: Scene) {
  const invoice = await pick(invoices, (row) => !row.voided && dueOf(row) !== row.settled);
  if (!invoice) return undefined;
  const due = dueOf(invoice) - invoice.settled;
  const transaction = await pick(transactions, (row) => !row.transferId && (row.amount - row.allocated) * due > 0);
  if (!transaction) return undefined;
  const most = Math.min(Math.abs(due), Math.abs(transaction.amount - transaction.allocated));
  const paid = Math.sign(due) * (dice.chance(50) ? most : dice.between(1, most));
  const settled = dice.chance(20) ? due : paid;
  const writeOff = invoice.currency !== transaction.currency ? "exchange" : paid === settled ? null : "fee";
  const parts: Part[] = [{ invoiceId: invoice.id, paid, settled, writeOff, currency: invoice.currency }];
  return { transactionId: transaction.id, parts, reasons: [word()] };
}

export const MATCHING: Generator[] = [
  generator(makeMatch, {
    by: ACCOUNTANTS,
    weight: 5,
    async make(scene) {
      const input = await someMatch(scene);
      return input && { input };
    },
    wishes: async (store, { transactionId, parts }) => [
      (await store.find(allocations, "matchId", matchIdFor(transactionId, parts))).some(({ madeBy }) => madeBy),
    ],
  }),
  generator(matchAutomatically, {
    by: ACCOUNTANTS,
    weight: 3,
    async make(scene) {
      const matches = [await someMatch(scene), await someMatch(scene)].filter((match) => match !== undefined);
      return matches.length > 0 ? { input: { matches } } : undefined;
    },
  }),
  generator(undoMatch, {
    by: ACCOUNTANTS,
    weight: 3,
    async make({ pick }) {
      const part = await pick(allocations);
      return part && { input: { matchId: part.matchId } };
    },
    wishes: async (store, { matchId }) => [(await store.find(allocations, "matchId", matchId)).length === 0],
  }),
  generator(dismissPairs, {
    by: ACCOUNTANTS,
    weight: 2,
    async make({ dice, pick }) {
      const [transaction, invoice] = [await pick(transactions), await pick(invoices)];
      if (!transaction || !invoice) return undefined;
      return { input: { transactionId: transaction.id, invoiceIds: [invoice.id], dismissed: dice.chance(80) } };
    },
    wishes: (store, { transactionId, invoiceIds, dismissed }) =>
      Promise.all(
        invoiceIds.map(async (id) => (await store.get(vetoes, vetoIdFor(transactionId, id)))?.dismissed === dismissed),
      ),
  }),
];
