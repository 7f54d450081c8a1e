import { askAboutTransaction } from "#shared/bank/ask-client.ts";
import {
  bankRuleIdFor,
  createCashCategory,
  editBankAccounts,
  editCashCategories,
  editTransactions,
  setBankRule,
} from "#shared/bank/edit.ts";
import { finishHandIn, handInStatement } from "#shared/bank/hand-in.ts";
import { importStatement, isWorkedOn, undoImport } from "#shared/bank/import-statement.ts";
import { type PlacedReading, statementIdFor } from "#shared/bank/statement-rows.ts";
import {
  bankAccounts,
  bankRules,
  cashCategories,
  handedInFiles,
  statements,
  transactions,
} from "#shared/bank/tables.ts";
import { pairTransfer } from "#shared/bank/transfers.ts";
import type { InputOf } from "#shared/commands/command.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { DIRECTIONS } from "#shared/invoices/direction.ts";
import { requests } from "#shared/requests/tables.ts";
import { newId } from "#shared/values/id.ts";
import { ACCOUNTANTS, MEMBERS } from "../checks/rights.ts";
import type { Dice } from "../dice.ts";
import type { Deed } from "../world/device.ts";
import { editGenerator, fileOf, type Generator, generator } from "./generator.ts";

const someType = (dice: Dice) => dice.pick([null, "fee", "ownTransfer"] as const);

/** A statement with a payment for each payee, out and in by turns. All but a counterparty must stay in `bank`. */
export function importOf(account: string, payees: readonly string[]): Deed<InputOf<typeof importStatement>> {
  const payments = payees.map((counterparty, index) => ({
    date: "2026-03-05",
    amount: index % 2 === 0 ? -60780 : 60780,
    counterparty,
    counterpartyIban: `${counterparty}Iban`,
    description: `${counterparty}Memo`,
    reference: `${counterparty}Reference`,
    bankId: null,
  }));
  const header = { accountNumber: account, accountName: null, currency: "EUR", opening: null, closing: null };
  const reading: PlacedReading = {
    kind: "statement",
    statements: [{ ...header, transactions: payments }],
    warnings: [],
  };
  const { facts, ...file } = fileOf(`${account}.xml`, JSON.stringify(reading));
  const address = { holder: "statements", id: statementIdFor(facts.sha256) } as const;
  return { input: { ...facts, reading }, file: { ...file, address } };
}

export const BANK: Generator[] = [
  generator(importStatement, {
    by: ACCOUNTANTS,
    weight: 5,
    make: async ({ dice, word }) =>
      importOf(
        word("account"),
        Array.from({ length: dice.between(1, 5) }, () => (dice.chance(50) ? word("payee") : word())),
      ),
    async wishes(store, { reading }) {
      const payees = (await store.all(transactions)).map((row) => row.counterparty);
      return reading.statements.flatMap((each) => each.transactions.map((read) => payees.includes(read.counterparty)));
    },
  }),
  generator(undoImport, {
    by: ACCOUNTANTS,
    weight: 1,
    async make({ pick, store }) {
      const statement = await pick(statements);
      if (!statement) return undefined;
      const sawWorkedOn = (await store.getMany(transactions, statement.transactionIds)).filter(isWorkedOn).length;
      return { input: { id: statement.id, sawWorkedOn }, dropsFile: { holder: "statements", id: statement.id } };
    },
    wishes: async (store, { id }) => [!(await store.get(statements, id))],
  }),
  generator(handInStatement, {
    by: MEMBERS,
    weight: 1,
    async make({ word }) {
      const [id, { facts, ...file }] = [newId(), fileOf(`${word()}.csv`, word())];
      return { input: { id, ...facts }, file: { ...file, address: { holder: "handedInFiles", id } } };
    },
    wishes: async (store, { id, sha256 }) => [(await store.get(handedInFiles, id))?.sha256 === sha256],
  }),
  generator(finishHandIn, {
    by: ACCOUNTANTS,
    weight: 1,
    async make({ pick }) {
      const file = await pick(handedInFiles);
      return file && { input: { id: file.id } };
    },
    wishes: async (store, { id }) => [!!(await store.get(handedInFiles, id))?.dealtWith],
  }),
  // Ending a transfer also clears its other half, so each goes alone.
  generator(editTransactions, {
    by: ACCOUNTANTS,
    weight: 2,
    async make({ dice, pick }) {
      const [row, category] = [await pick(transactions), await pick(cashCategories)];
      if (!row) return undefined;
      const edit = dice.chance(50)
        ? editOf(row, "type", someType(dice))
        : editOf(row, "cashCategoryId", category?.id ?? null);
      return { input: { edits: [edit] } };
    },
    wishes: (store, { edits }) =>
      Promise.all(edits.map(async ({ id, field, value }) => (await store.get(transactions, id))?.[field] === value)),
  }),
  editGenerator(editBankAccounts, bankAccounts, {
    by: ACCOUNTANTS,
    weight: 1,
    values: async ({ dice, word }) => ({ name: word(), number: word(), archived: dice.chance(40) }),
  }),
  generator(createCashCategory, {
    by: ACCOUNTANTS,
    weight: 1,
    async make({ dice, store, word }) {
      const name = word("cash");
      const id = idForName(cashCategories, name, await store.all(cashCategories));
      return { input: { id, name, code: null, direction: dice.pick(DIRECTIONS), type: someType(dice) } };
    },
    wishes: async (store, { id, type }) => [(await store.get(cashCategories, id))?.type === type],
  }),
  editGenerator(editCashCategories, cashCategories, {
    by: ACCOUNTANTS,
    weight: 1,
    values: async ({ dice, word }) => ({ name: word("cash"), type: someType(dice), archived: dice.chance(40) }),
  }),
  generator(setBankRule, {
    by: ACCOUNTANTS,
    weight: 1,
    async make({ dice, pick, store, word }) {
      const words = word("bankRule");
      const saw = (await store.get(bankRules, bankRuleIdFor(words)))?.cashCategoryId ?? null;
      const cashCategoryId = saw && dice.chance(40) ? null : ((await pick(cashCategories))?.id ?? null);
      return { input: { words, cashCategoryId, saw } };
    },
    wishes: async (store, { words, cashCategoryId }) => [
      ((await store.get(bankRules, bankRuleIdFor(words)))?.cashCategoryId ?? null) === cashCategoryId,
    ],
  }),
  generator(pairTransfer, {
    by: ACCOUNTANTS,
    weight: 2,
    async make({ dice, pick }) {
      const out = await pick(transactions, (row) => row.amount < 0);
      const into = await pick(transactions, (row) => row.amount > 0 && row.accountId !== out?.accountId);
      return out && into && { input: { outId: out.id, inId: into.id, automatic: dice.chance(50) } };
    },
    wishes: async (store, { outId, inId, automatic }) => [
      automatic || (await store.get(transactions, outId))?.transferId === inId,
    ],
  }),
  generator(askAboutTransaction, {
    by: ACCOUNTANTS,
    weight: 2,
    async make({ pick, word }) {
      const transaction = await pick(transactions);
      return transaction && { input: { id: newId(), transactionId: transaction.id, question: word() } };
    },
    wishes: async (store, { id, question }) => [(await store.get(requests, id))?.question === question],
  }),
];
