import { PGlite } from "@electric-sql/pglite";
import { Kysely, sql } from "kysely";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { pgliteDialect } from "#client/copy/pglite-dialect.ts";
import { transactions } from "#shared/bank/tables.ts";
import { categories } from "#shared/categories/tables.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { MAX_AMOUNT } from "#shared/money/amount.ts";
import { Draft } from "#shared/records/draft.ts";
import { migrate, NewerFormat, statementsOf } from "#shared/records/migrate.ts";
import { RECORD_MIGRATIONS } from "#shared/records/migrations/index.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { StorageFailure } from "#shared/records/store.ts";
import type { Row, Table } from "#shared/records/table.ts";
import { TABLES } from "#shared/records/tables.ts";
import { deriveId, newId } from "#shared/values/id.ts";
import { sqliteInMemory } from "#tests/support/sqlite.ts";

const TEXT = `Größe 🥐 "quoted" 'twice' \\ \t $1 ? 007`;
const VALUES = { text: TEXT, integer: 7, flag: true, json: [TEXT, { nested: null }] };
const KINDS = {
  text: "text",
  integer: "integer",
  int4: "integer",
  int8: "integer",
  bigint: "integer",
  bool: "flag",
  boolean: "flag",
  json: "json",
};

function rowOf(table: Table, cells = {}): Row {
  const filled = Object.entries(table.columns).map(([name, { kind }]) => [name, VALUES[kind]]);
  return { ...Object.fromEntries(filled), id: newId(), ...cells };
}

const put = (table: Table, row: Row) => ({ table: table.name, id: row.id, row });
const remove = (table: Table, { id }: Row) => ({ table: table.name, id, row: null });

describe.for([
  ["SQLite", async () => sqliteInMemory()],
  ["PGlite", async () => pgliteDialect(await PGlite.create())],
])("on %s", ([, dialect]) => {
  let db: Kysely<unknown>;
  beforeAll(async () => {
    db = new Kysely({ dialect: await dialect() });
    await migrate(db, "records", RECORD_MIGRATIONS);
  });
  afterAll(() => db.destroy());

  test("every table's declared columns are the migrated ones", async () => {
    const listing = await sql`select name from sqlite_master where type = 'table'`.execute(db).then(
      () =>
        sql`select t.name as "table", c.name, lower(c.type) as type from sqlite_master t, pragma_table_info(t.name) c where t.type = 'table'`,
      () =>
        sql`select table_name as "table", column_name as name, udt_name as type from information_schema.columns where table_schema = 'public'`,
    );
    const migrated = (await listing.execute(db)).rows.filter(({ table }) => table !== "formats");
    const declared = TABLES.flatMap(({ name: table, columns }) =>
      Object.entries({ ...columns, workspaceId: { kind: "text" } }).map(
        ([name, { kind }]) => `${table}.${name} ${kind}`,
      ),
    );
    expect(migrated.map(({ table, name, type }) => `${table}.${name} ${KINDS[type]}`).sort()).toEqual(declared.sort());
  });

  test("a row of every table comes back as it went in", async () => {
    const rows = new SqlRows(db, newId());
    for (const table of TABLES) {
      const row = rowOf(table);
      await rows.write([put(table, row)]);
      expect(await rows.load(table, [row.id, newId()])).toEqual([row]);
    }
  });

  test("the largest amounts, nulls, false and digits in a text keep their type", async () => {
    const rows = new SqlRows(db, newId());
    const cells = {
      net: MAX_AMOUNT - 1,
      tax: null,
      total: -MAX_AMOUNT,
      creditNote: false,
      number: "007",
      dueDate: null,
    };
    const row = rowOf(invoices, { ...cells, warnings: [], editors: {} });
    await rows.write([put(invoices, row)]);
    expect(await rows.search(invoices, { column: "number", value: "007" })).toEqual([row]);
    expect(await rows.search(invoices, { column: "number", value: "7" })).toEqual([]);
  });

  test("the last change to a row wins, and writing twice does no harm", async () => {
    const rows = new SqlRows(db, newId());
    const [kept, gone] = [rowOf(lines), rowOf(lines)];
    const changes = [
      put(lines, kept),
      put(lines, gone),
      remove(lines, kept),
      remove(lines, gone),
      put(lines, { ...kept, net: 8 }),
    ];
    await rows.write(changes.slice(0, 2));
    for (const _ of [1, 2]) await rows.write(changes);
    expect(await rows.search(lines, null)).toEqual([{ ...kept, net: 8 }]);
  });

  test("a writer who knows some of the stored rows stores the same as one who does not", async () => {
    const rows = new SqlRows(db, newId());
    const before = [1, 2, 3].map(() => rowOf(lines));
    const known = (_, id) => before.slice(0, 2).find((row) => row.id === id);
    await rows.write(before.map((row) => put(lines, row)));
    const after = [
      { ...before[0], net: 8, editors: {} },
      { ...before[1], categoryId: null },
      { ...before[2], tax: 9 },
    ];
    for (const some of [before.slice(0, 1), after.slice(0, 2), [...after, rowOf(lines)]]) {
      await rows.write(
        some.map((row) => put(lines, row)),
        known,
      );
      expect(
        await rows.load(
          lines,
          some.map(({ id }) => id),
        ),
      ).toEqual(expect.arrayContaining(some));
    }
  });

  test("workspaces do not touch each other, even under one id", async () => {
    const [ours, theirs] = [new SqlRows(db, newId()), new SqlRows(db, newId())];
    const row = rowOf(categories);
    await theirs.write([put(categories, row)]);
    expect([
      await ours.load(categories, [row.id]),
      await ours.page(categories, "", 9),
      await ours.count(categories),
    ]).toEqual([[], [], 0]);
    await ours.write([put(categories, { ...row, name: "Ours" })]);
    await ours.write([remove(categories, row)]);
    await ours.clear(categories);
    expect(await theirs.search(categories, null)).toEqual([row]);
  });

  test("more rows than fit one statement are written, loaded, paged in order and deleted", async () => {
    const rows = new SqlRows(db, newId());
    const many = Array.from({ length: 8100 }, (_, n) => rowOf(transactions, { id: deriveId(n) }));
    const ids = many.map((row) => row.id).sort();
    await rows.write(many.map((row) => put(transactions, row)));
    expect(await rows.load(transactions, ids)).toHaveLength(8100);
    expect((await rows.page(transactions, ids[99], 5000)).map((row) => row.id)).toEqual(ids.slice(100, 5100));
    await rows.write(many.slice(1).map((row) => remove(transactions, row)));
    expect(await rows.count(transactions)).toBe(1);
  });

  test("a newer server's tables and columns are passed over", async () => {
    const rows = new SqlRows(db, newId());
    const row = rowOf(categories);
    await rows.write([{ table: "future", id: row.id, row }, put(categories, { ...row, colour: "red" })]);
    expect(await rows.search(categories, null)).toEqual([row]);
  });

  test("a database error is a storage failure", async () => {
    const broken = put(categories, rowOf(categories, { name: null }));
    await expect(new SqlRows(db, newId()).write([broken])).rejects.toThrow(StorageFailure);
  });

  test("a draft shows its writes over the stored rows, stores nothing, and keeps to its partitions", async () => {
    const rows = new SqlRows(db, newId());
    const [moved, deleted, added] = [1, 2, 3].map(() => rowOf(lines, { invoiceId: "a" }));
    await rows.write([put(lines, moved), put(lines, deleted)]);
    const draft = new Draft(rows, ["books"]);
    draft.put(lines, { ...moved, invoiceId: "b" });
    draft.delete(lines, deleted.id);
    draft.put(lines, added);
    expect(await draft.find(lines, "invoiceId", "a")).toEqual([added]);
    expect(await rows.search(lines, { column: "invoiceId", value: "a" })).toHaveLength(2);
    await expect(draft.all(transactions)).rejects.toThrow("outside the actor's partitions");
  });

  test("migrations run once and in order, a failed one leaves no trace, and newer data is refused untouched", async () => {
    const first = statementsOf("create table trial (n integer); insert into trial values (1)");
    const second = statementsOf("update trial set n = n + 1");
    const state = async () =>
      (await sql`select n, version from trial, formats where series = 'trial'`.execute(db)).rows;
    await migrate(db, "trial", [first]);
    await expect(migrate(db, "trial", [first, second, statementsOf("not sql")])).rejects.toThrow("syntax error");
    expect(await state()).toEqual([{ n: 1, version: 1 }]);
    for (const _ of [1, 2]) await migrate(db, "trial", [first, second]);
    await expect(migrate(db, "trial", [first])).rejects.toThrow(NewerFormat);
    expect(await state()).toEqual([{ n: 2, version: 2 }]);
    await sql`drop table trial`.execute(db);
  });
});
