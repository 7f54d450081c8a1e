import { closeSync, openSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import { expect, test } from "vitest";
import { DATABASE_FILE } from "#server/storage/data-folder.ts";
import { verify } from "#server/verify/verify.ts";
import { keptFolder } from "./folder.ts";

async function findingsIn(dataFolder) {
  const findings = [];
  await verify({ dataFolder }, (finding) => findings.push(finding));
  return findings.join("\n");
}

test("a sound folder has no findings, even while a write is under way", async () => {
  const { dataFolder, db } = await keptFolder();
  await db.transaction().execute(async (tx) => {
    await tx.updateTable("workspaces").set({ head: 9999 }).execute();
    expect(await findingsIn(dataFolder)).toBe("");
  });
});

test.each([
  ["update auditEntries set sentence = 'x' where position = 3", /Audit entry 3 does not match its hash/],
  ["update auditEntries set subjects = '[' where position = 3", /Audit entry 3 does not match its hash/],
  ["delete from auditEntries where position in (1, 2)", /Audit entries 1 to 2 are missing/],
  ["delete from auditEntries where position = (select auditHead from workspaces)", /Audit entry \d+ is missing/],
  ["update auditEntries set position = 2 where position = 3", /An extra audit entry claims position 2/],
  ["update workspaces set auditHash = 'x'", /does not end in the hash that is on record/],
  ["update workspaces set auditHead = 5", /audit chain goes on after its end at entry 5/],
  ["delete from log where seq = 4", /Log entry 4 is missing/],
  ["update workspaces set head = head + 2", /Log entries \d+ to \d+ are missing/],
  ["update workspaces set head = 4", /log goes on after its end at entry 4/],
  ["update log set changes = '[{' where seq = 4", /Log entry 4 cannot be read/],
  ["update invoices set total = total + 1", /Row \w+ of invoices differs from the log in total\.$/],
  ["update invoices set warnings = '['", /The table invoices cannot be read/],
  ["delete from lines where position = 1", /Row \w+ of lines is missing\.$/],
  ["insert into preferences select workspaceId, 'x', 'USD' from preferences", /Row x of preferences should not exist/],
  ["delete from firms", /The table workspaces refers to a missing row of firms/],
])("after “%s”", async (damage, finding) => {
  const { dataFolder, db } = await keptFolder();
  await sql`pragma foreign_keys = off`.execute(db);
  await sql.raw(damage).execute(db);
  expect(await findingsIn(dataFolder)).toMatch(finding);
});

test("an altered and a missing file are named", async () => {
  const { dataFolder, sha256 } = await keptFolder();
  const path = `files/${sha256.slice(0, 2)}/${sha256}`;
  writeFileSync(join(dataFolder, path), "an invoicE");
  expect(await findingsIn(dataFolder)).toContain(`The file “scan.xml” (${path}) does not match its hash.`);
  rmSync(join(dataFolder, path));
  expect(await findingsIn(dataFolder)).toContain(`The file “scan.xml” (${path}) is missing.`);
});

test("a damaged page of the database is found", async () => {
  const { dataFolder, db } = await keptFolder();
  const { rows } = await sql<{ offset: number }>`
    select (rootpage - 1) * page_size as offset from sqlite_schema, pragma_page_size where name = 'linesByMonth'`.execute(
    db,
  );
  await db.destroy();
  const file = openSync(join(dataFolder, DATABASE_FILE), "r+");
  writeSync(file, Buffer.alloc(64, 0xff), 0, 64, rows[0].offset);
  closeSync(file);
  expect(await findingsIn(dataFolder)).toMatch(/SQLite finds damage|database disk image is malformed/);
});
