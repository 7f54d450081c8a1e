import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { sql } from "kysely";
import { expect, test } from "vitest";
import { BACKUPS_FOLDER, DATABASE_FILE } from "#server/storage/data-folder.ts";
import { isDiskFull } from "#server/storage/disk-full.ts";
import { categories } from "#shared/categories/tables.ts";
import { NewerFormat } from "#shared/records/migrate.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { category } from "#tests/support/examples.ts";
import { Firm, startEmpty } from "#tests/support/firm.ts";
import { ON_POSTGRES } from "#tests/support/storage.ts";

const onSqlite = test.skipIf(ON_POSTGRES);

onSqlite("a commit waits for the disk", async () => {
  const { rows } = await sql`select * from pragma_journal_mode, pragma_synchronous`.execute(
    (await startEmpty()).services.db,
  );
  expect(rows).toEqual([{ journal_mode: "wal", synchronous: 2 }]);
});

onSqlite.for([
  "update formats set version = version + 1 where series = 'server'",
  "update formats set version = version + iif(series = 'records', 1, -1)",
  "insert into formats values ('unheard of', 1)",
])("data from a newer release is refused byte for byte: %s", async (change) => {
  const firm = await startEmpty();
  await sql.raw(change).execute(firm.services.db);
  await firm.stop();
  const path = join(firm.folder, DATABASE_FILE);
  const before = await readFile(path);
  await expect(firm.start()).rejects.toThrow(NewerFormat);
  expect((await readFile(path)).equals(before)).toBe(true);
  expect(existsSync(join(firm.folder, BACKUPS_FOLDER))).toBe(false);
});

onSqlite("a folder has one server at a time", async () => {
  const first = await startEmpty();
  await expect(new Firm({ dataFolder: first.folder }).start()).rejects.toThrow("is in use by a Counterfoil server");
  await first.stop();
  expect((await startEmpty({ dataFolder: first.folder })).url).not.toBe("");
});

onSqlite("a database that has no room for a command's rows counts as a full disk", async () => {
  const { db } = (await startEmpty()).services;
  await sql`pragma max_page_count = 1`.execute(db);
  const row = { ...category("x".repeat(1_000_000)), archived: false, editors: {} };
  const writing = new SqlRows(db, row.id).write([{ table: categories.name, id: row.id, row }]);
  await expect(writing).rejects.toSatisfy(isDiskFull);
});
