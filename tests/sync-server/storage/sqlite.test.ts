import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { sql } from "kysely";
import { expect, test } from "vitest";
import { openDatabase } from "#server/storage/sqlite.ts";
import { NewerFormat } from "#shared/records/migrate.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

test("a commit waits for the disk", async () => {
  const db = await openDatabase(join(temporaryFolder(), "data.sqlite"));
  const { rows } = await sql`select * from pragma_journal_mode, pragma_synchronous`.execute(db);
  await db.destroy();
  expect(rows).toEqual([{ journal_mode: "wal", synchronous: 2 }]);
});

test.for(["server", "records"])(
  "a file whose %s tables are from a newer release is refused untouched",
  async (series) => {
    const path = join(temporaryFolder(), "data.sqlite");
    const db = await openDatabase(path);
    await sql`update formats set version = version + 1 where series = ${series}`.execute(db);
    await db.destroy();
    const before = await readFile(path);
    await expect(openDatabase(path)).rejects.toThrow(NewerFormat);
    expect((await readFile(path)).equals(before)).toBe(true);
  },
);
