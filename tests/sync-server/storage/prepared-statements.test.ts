import Sqlite from "better-sqlite3";
import { Kysely, sql } from "kysely";
import { expect, test } from "vitest";
import { keepingPrepared } from "#server/storage/prepared-statements.ts";
import { sqliteInMemory } from "#tests/support/sqlite.ts";

test("a statement is prepared once, until many others have taken its room", () => {
  const prepare = keepingPrepared(new Sqlite(":memory:"));
  const first = prepare("select 1");
  expect(prepare("select 1")).toBe(first);
  for (let n = 0; n < 100; n++) prepare(`select ${n}, '${"x".repeat(10_000)}'`);
  expect(prepare("select 1")).not.toBe(first);
});

test("a kept statement sees a new column", async () => {
  const db = new Kysely({ dialect: sqliteInMemory() });
  const all = db.selectFrom("trial").selectAll();
  await sql`create table trial as select 1 as a`.execute(db);
  expect(await all.execute()).toEqual([{ a: 1 }]);
  await sql`alter table trial add column b default 2`.execute(db);
  expect(await all.execute()).toEqual([{ a: 1, b: 2 }]);
});
