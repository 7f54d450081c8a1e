import { z } from "zod";
import { checkUnlocked, closedRefusal, isClosed } from "../closing/lock.ts";
import { defineCommand, Refusal } from "../commands/command.ts";
import { fileSchema } from "../files/file.ts";
import { removeMatch } from "../matching/allocate.ts";
import { allocations } from "../matching/tables.ts";
import { MAX_STATEMENT_TRANSACTIONS, transactionCount } from "../readers/reading.ts";
import { statementLayoutSchema } from "../readers/statement/layout.ts";
import type { ReadStore, Store } from "../records/store.ts";
import { idSchema } from "../values/id.ts";
import { count } from "../values/text.ts";
import { bookTransactions, unbookTransactions } from "./cash-totals.ts";
import { recognisePayments } from "./recognise-payments.ts";
import { placedReadingSchema, statementIdFor, statementRows } from "./statement-rows.ts";
import { bankAccounts, statements, type Transaction, transactions } from "./tables.ts";
import { unpair } from "./transfers.ts";

const LAYOUTS_REMEMBERED = 5;

async function bookedOnSameDays(store: ReadStore, rows: readonly Transaction[]): Promise<Transaction[]> {
  const days: Transaction[][] = [];
  for (const date of new Set(rows.map((row) => row.date))) days.push(await store.find(transactions, "date", date));
  return days.flat();
}

/** All or nothing. It adds only the payments that are new. */
export const importStatement = defineCommand({
  name: "statement.import",
  version: 1,
  permission: "bank.edit",
  title: "Import a bank statement",
  input: fileSchema.extend({ reading: placedReadingSchema, layout: statementLayoutSchema.optional() }),
  async run({ store, userId, now }, { reading, layout, ...file }) {
    if (transactionCount(reading.statements) > MAX_STATEMENT_TRANSACTIONS)
      throw new Refusal(`At most ${count(MAX_STATEMENT_TRANSACTIONS, "transaction")} can be imported at once.`);
    const id = statementIdFor(file.sha256);
    const rows = statementRows(id, reading);
    const known = recognisePayments(await bookedOnSameDays(store, rows.transactions), rows.transactions);
    const earlier = await store.get(statements, id);
    if (earlier && known.size === rows.transactions.length) return;
    if (earlier)
      throw new Refusal(
        "This file has been imported already, into another account or with other columns. Undo that import first.",
      );

    for (const read of rows.accounts) {
      const account = (await store.get(bankAccounts, read.id)) ?? read;
      if (account.currency !== read.currency)
        throw new Refusal(`${account.name} is in ${account.currency}, and this file is in ${read.currency}.`);
      const others = account.layouts.filter(({ signature }) => signature !== layout?.signature);
      const layouts = (layout ? [layout, ...others] : others).slice(0, LAYOUTS_REMEMBERED);
      store.put(bankAccounts, { ...account, number: account.number ?? read.number, archived: false, layouts });
    }
    const fresh = rows.transactions.filter((row) => !known.has(row.id));
    for (const month of new Set(fresh.map((row) => row.month))) {
      if (await isClosed(store, month))
        throw new Refusal(`This file adds transactions to a closed month. ${closedRefusal(month).message}`);
    }
    await bookTransactions(store, fresh);
    for (const row of rows.transactions) {
      const same = known.get(row.id);
      if (same)
        store.put(transactions, {
          ...same,
          bankId: same.bankId ?? row.bankId,
          statementIds: [...same.statementIds, id],
        });
    }
    const transactionIds = rows.transactions.map((row) => known.get(row.id)?.id ?? row.id);
    const imported = { fileArrived: false, importedBy: userId, importedAt: now };
    store.put(statements, { id, ...file, warnings: reading.warnings, parts: rows.parts, transactionIds, ...imported });
  },
  async describe(_, { fileName, reading }) {
    return [`${fileName}, with ${count(transactionCount(reading.statements), "transaction")}`];
  },
});

/** A person has matched, explained, categorized or asked about it. */
export function isWorkedOn(transaction: Pick<Transaction, "editors">): boolean {
  return Object.keys(transaction.editors).length > 0;
}

async function detach(store: Store, { id }: Transaction): Promise<void> {
  for (const matchId of new Set((await store.find(allocations, "transactionId", id)).map((each) => each.matchId))) {
    await removeMatch(store, matchId);
  }
  await unpair(store, id);
}

/** Removes the transactions that no other imported file shows, with their matches. */
export const undoImport = defineCommand({
  name: "statement.undo",
  version: 1,
  permission: "bank.edit",
  title: "Undo the import of a bank statement",
  /** `sawWorkedOn` is how many transactions with someone's work on them its author agreed to lose. */
  input: z.object({ id: idSchema, sawWorkedOn: z.int().min(0) }),
  async run({ store }, { id, sawWorkedOn }) {
    const statement = await store.get(statements, id);
    if (!statement) return;
    const shown = await store.getMany(transactions, statement.transactionIds);
    const going = shown.filter(({ statementIds }) => statementIds.every((each) => each === id));
    for (const row of going) checkUnlocked(row);
    if (going.filter(isWorkedOn).length > sawWorkedOn) {
      throw new Refusal(
        "Someone has worked on more of this file's transactions meanwhile. Look at them, then undo it again.",
      );
    }
    for (const row of shown) {
      const statementIds = row.statementIds.filter((each) => each !== id);
      if (statementIds[0]) store.put(transactions, { ...row, statementId: statementIds[0], statementIds });
    }
    for (const row of going) await detach(store, row);
    await unbookTransactions(store, going);
    store.delete(statements, id);
  },
  describe: async (store, { id }) => [(await store.get(statements, id))?.fileName ?? "A removed statement"],
});
