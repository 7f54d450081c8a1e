import { askAboutTransaction } from "#shared/bank/ask-client.ts";
import {
  createCashCategory,
  editBankAccounts,
  editCashCategories,
  editTransactions,
  setBankRule,
} from "#shared/bank/edit.ts";
import { finishHandIn, handInStatement } from "#shared/bank/hand-in.ts";
import { importStatement, undoImport } from "#shared/bank/import-statement.ts";
import { statementIdFor, statementRows } from "#shared/bank/statement-rows.ts";
import { pairTransfer } from "#shared/bank/transfers.ts";
import { newId } from "#shared/values/id.ts";
import { fileFacts, payment, statement, statementFile } from "#tests/support/examples.ts";
import { command, edit, type Feature } from "../feature.ts";
import { ACCOUNTANTS, FIRM_SIDE, MEMBERS, READERS } from "../people.ts";

const cashCategory = (name: string) => ({ id: newId(), name, code: null, direction: "expense" as const, type: null });

export const BANK: Feature = {
  async furnish({ run, store, label }) {
    const file = statementFile(
      `March ${label}`,
      statement([payment(), payment({ amount: -100 })], { accountNumber: label }),
      statement([payment({ amount: 450 })], { accountNumber: `savings ${label}` }),
    );
    const [id, handedIn, tolls] = [statementIdFor(file.sha256), newId(), cashCategory("Tolls")];
    await run("accountant", importStatement, file);
    await store("statements", id, `March ${label}`);
    await run("clientMember", handInStatement, { id: handedIn, ...fileFacts(`Handed in ${label}`) });
    await store("handedInFiles", handedIn, `Handed in ${label}`);
    await run("accountant", createCashCategory, tolls);
    await run("accountant", setBankRule, { words: "bridge", cashCategoryId: tolls.id, saw: null });
    const { accounts, transactions } = statementRows(id, file.reading);
    const [transaction, instalment, arrival] = transactions.map((row) => row.id);
    return {
      statement: id,
      bankAccount: accounts[0].id,
      transaction,
      instalment,
      arrival,
      handedIn,
      cashCategory: tolls.id,
    };
  },
  permissions: { "bank.read": FIRM_SIDE, "bank.edit": ACCOUNTANTS },
  partitions: { bank: FIRM_SIDE },
  tables: {
    bankAccounts: FIRM_SIDE,
    statements: FIRM_SIDE,
    transactions: FIRM_SIDE,
    bankRules: FIRM_SIDE,
    handedInFiles: FIRM_SIDE,
    // Clients see the names of cash categories in reports, and that a file which they handed in has arrived.
    cashCategories: READERS,
    deliveries: READERS,
    // Their cash reports need a sum for each month and cash category.
    cashTotals: READERS,
  },
  rooms: { "presence-bank": { enter: FIRM_SIDE } },
  files: {
    statements: { id: "statement", content: "March here", download: FIRM_SIDE, upload: ACCOUNTANTS },
    handedInFiles: {
      id: "handedIn",
      content: "Handed in here",
      download: FIRM_SIDE,
      upload: [...ACCOUNTANTS, "clientMember"],
    },
  },
  commands: [
    command(importStatement, ACCOUNTANTS, statementFile("April", statement([payment()]))),
    command(undoImport, ACCOUNTANTS, (ids) => ({ id: ids.statement, sawWorkedOn: 1 }), { missingIsDone: true }),
    command(handInStatement, MEMBERS, { id: newId(), ...fileFacts("May") }),
    command(finishHandIn, ACCOUNTANTS, (ids) => ({ id: ids.handedIn })),
    command(editTransactions, ACCOUNTANTS, (ids) => edit(ids.transaction, "cashCategoryId", null, ids.cashCategory)),
    command(editBankAccounts, ACCOUNTANTS, (ids) => edit(ids.bankAccount, "archived", false, true)),
    command(createCashCategory, ACCOUNTANTS, cashCategory("Tips")),
    command(editCashCategories, ACCOUNTANTS, (ids) => edit(ids.cashCategory, "archived", false, true)),
    command(setBankRule, ACCOUNTANTS, (ids) => ({ words: "tunnel", cashCategoryId: ids.cashCategory, saw: null })),
    command(pairTransfer, ACCOUNTANTS, (ids) => ({ outId: ids.transaction, inId: ids.arrival, automatic: false })),
    command(askAboutTransaction, ACCOUNTANTS, (ids) => ({
      id: newId(),
      transactionId: ids.transaction,
      question: "What for?",
    })),
  ],
};
