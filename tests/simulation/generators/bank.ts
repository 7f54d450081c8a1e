import { importStatement } from "#shared/bank/import-statement.ts";
import { statementIdFor } from "#shared/bank/statement-rows.ts";
import { transactions } from "#shared/bank/tables.ts";
import type { InputOf } from "#shared/commands/command.ts";
import type { StatementReading } from "#shared/readers/reading.ts";
import { ACCOUNTANTS } from "../checks/rights.ts";
import type { Deed } from "../world/device.ts";
import { fileOf, type Generator, generator } from "./generator.ts";

/** A statement with one payment to each payee. */
export function importOf(account: string, payees: readonly string[]): Deed<InputOf<typeof importStatement>> {
  const unknown = { counterpartyIban: null, description: null, reference: null, bankId: null };
  const payments = payees.map((counterparty) => ({ ...unknown, date: "2026-03-05", amount: -60780, counterparty }));
  const header = { accountNumber: account, accountName: null, currency: "EUR", opening: null, closing: null };
  const reading: StatementReading = {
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
    weight: 4,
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
];
