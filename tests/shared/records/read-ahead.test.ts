import { Kysely, sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { blankInvoice, blankLine } from "#shared/invoices/blank.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { migrate } from "#shared/records/migrate.ts";
import { RECORD_MIGRATIONS } from "#shared/records/migrations/index.ts";
import { ReadAhead } from "#shared/records/read-ahead.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { newId } from "#shared/values/id.ts";
import { sqliteInMemory } from "#tests/support/sqlite.ts";

async function threeInvoices() {
  const asked = [];
  const db = new Kysely({ dialect: sqliteInMemory(), log: ({ query }) => void asked.push(query.parameters) });
  onTestFinished(() => db.destroy());
  await migrate(db, "records", RECORD_MIGRATIONS);
  const stored = new SqlRows(db, newId());
  const heads = [1, 2, 3].map(() => blankInvoice(newId(), "EUR", "2026-03-01T09:00:00.000Z"));
  const own = heads.map(({ id }) => blankLine(id, 0));
  await stored.write(heads.map((row) => ({ table: invoices.name, id: row.id, row })));
  await stored.write(own.map((row) => ({ table: lines.name, id: row.id, row })));
  const ahead = new ReadAhead(stored);
  asked.length = 0;
  return { db, asked, heads, own, ahead, store: new Draft(ahead) };
}

const editsOf = (ids: unknown[]) => ids.map((id) => ({ name: "line.edit", input: { edits: [{ id }] } }));

test("the rows that like commands name, and those that these point at, take one query a table", async () => {
  const { asked, heads, own, ahead, store } = await threeInvoices();
  const missing = newId();
  ahead.expect(editsOf([...own.map(({ id }) => id), missing]));
  for (const [n, line] of own.entries()) {
    expect(await store.getMany(lines, [line.id])).toEqual([line]);
    expect(await store.get(invoices, line.invoiceId)).toEqual(heads[n]);
  }
  expect(await store.get(lines, missing)).toBeUndefined();
  expect(asked).toHaveLength(2);
});

test("of unchecked inputs, only well-formed ids reach the database, and only so many", async () => {
  const { asked, own, ahead, store } = await threeInvoices();
  const deep = JSON.parse(`${"[".repeat(50_000)}${"]".repeat(50_000)}`);
  ahead.expect(editsOf([own[0].id, "\0", 7, null, deep, ...Array.from({ length: 10_000 }, newId)]));
  expect(await store.get(lines, own[0].id)).toEqual(own[0]);
  expect(asked.flat().filter((value) => !/^[0-9a-f]{24}$/.test(value))).toEqual([]);
  expect(asked.flat().length).toBeLessThan(10_000);
});

test("a damaged row fails only for whoever asks for it", async () => {
  const { db, own, ahead, store } = await threeInvoices();
  await sql`update lines set editors = '{' where id = ${own[1].id}`.execute(db);
  ahead.expect(editsOf(own.map(({ id }) => id)));
  expect(await store.get(lines, own[0].id)).toEqual(own[0]);
  await expect(store.get(lines, own[1].id)).rejects.toThrow(SyntaxError);
});

test("a row that is in memory is still out of reach for a draft without its partition", async () => {
  const { own, ahead, store } = await threeInvoices();
  await store.get(lines, own[0].id);
  await expect(new Draft(ahead, ["bank"]).get(lines, own[0].id)).rejects.toThrow("outside the actor's partitions");
});
