import { defineCommand } from "../commands/command.ts";
import { fileSchema } from "../files/file.ts";
import { statementReadingSchema } from "../readers/reading.ts";
import type { Store } from "../records/store.ts";
import type { Row, Table } from "../records/table.ts";
import { count } from "../values/text.ts";
import { statementIdFor, statementRows } from "./statement-rows.ts";
import { bankAccounts, statements, transactions } from "./tables.ts";

async function addMissing<Shape extends Row>(store: Store, table: Table<Shape>, rows: Shape[]): Promise<void> {
  const present = await store.getMany(
    table,
    rows.map((row) => row.id),
  );
  const ids = new Set(present.map((row) => row.id));
  for (const row of rows) if (!ids.has(row.id)) store.put(table, row);
}

export const importStatement = defineCommand({
  name: "statement.import",
  version: 1,
  permission: "bank.edit",
  title: "Import a bank statement",
  input: fileSchema.extend({ reading: statementReadingSchema }),
  async run({ store, userId, now }, { reading, ...file }) {
    const id = statementIdFor(file.sha256);
    const rows = statementRows(id, reading);
    await addMissing(store, statements, [
      { id, ...file, fileArrived: false, warnings: reading.warnings, importedBy: userId, importedAt: now },
    ]);
    await addMissing(store, bankAccounts, rows.accounts);
    await addMissing(store, transactions, rows.transactions);
  },
  async describe(_, { fileName, reading }) {
    const total = reading.statements.reduce((sum, statement) => sum + statement.transactions.length, 0);
    return [`${fileName}, with ${count(total, "transaction")}`];
  },
});
