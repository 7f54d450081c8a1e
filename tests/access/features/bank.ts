import { importStatement } from "#shared/bank/import-statement.ts";
import { statementIdFor, statementRows } from "#shared/bank/statement-rows.ts";
import { payment, statement, statementFile } from "#tests/support/examples.ts";
import { command, type Feature } from "../feature.ts";
import { ACCOUNTANTS, FIRM_SIDE } from "../people.ts";

export const BANK: Feature = {
  async furnish({ run, store, label }) {
    const file = statementFile(`March ${label}`, statement([payment()], { accountNumber: label }));
    const id = statementIdFor(file.sha256);
    await run("accountant", importStatement, file);
    await store("statements", id, `March ${label}`);
    const { accounts, transactions } = statementRows(id, file.reading);
    return { statement: id, bankAccount: accounts[0].id, transaction: transactions[0].id };
  },
  permissions: { "bank.read": FIRM_SIDE, "bank.edit": ACCOUNTANTS },
  partitions: { bank: FIRM_SIDE },
  tables: { bankAccounts: FIRM_SIDE, statements: FIRM_SIDE, transactions: FIRM_SIDE },
  rooms: { "presence-bank": { enter: FIRM_SIDE } },
  files: { statements: { id: "statement", content: "March here", download: FIRM_SIDE, upload: ACCOUNTANTS } },
  commands: [command(importStatement, ACCOUNTANTS, statementFile("April", statement([payment()])))],
};
