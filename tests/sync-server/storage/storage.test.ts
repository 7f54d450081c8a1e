import { randomBytes } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { upgrade } from "#server/backup/upgrade.ts";
import { digestOf, WrongBytes } from "#server/storage/file-store.ts";
import { openStorage } from "#server/storage/open-storage.ts";
import { transact } from "#server/sync/transact.ts";
import { verify } from "#server/verify/verify.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { NewerFormat } from "#shared/records/migrate.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { TABLES } from "#shared/records/tables.ts";
import { newId } from "#shared/values/id.ts";
import { upload } from "#tests/support/examples.ts";
import { startEmpty, startFirm } from "#tests/support/firm.ts";
import { newStorage } from "#tests/support/storage.ts";

// What the server relies on, whether a firm is in SQLite and a folder or in PostgreSQL and a bucket.

async function opened() {
  const settings = await newStorage();
  const storage = await openStorage(settings, "serve");
  onTestFinished(() => storage.db.destroy());
  await upgrade(storage, settings.dataFolder);
  return storage;
}

async function fileOf(size) {
  const bytes = randomBytes(size);
  return { bytes, sha256: await digestOf([bytes]), fileBytes: size };
}

async function listed(files) {
  const all = [];
  for await (const file of files.list()) all.push(file);
  return all;
}

test("every column of every table gives back what it was given", async () => {
  const rows = new SqlRows((await opened()).db, newId());
  const values = {
    text: `0012 'é' "𝄞" \\ %\n`,
    integer: -(2 ** 31),
    flag: true,
    json: { b: [1.5, null], a: "\\u0000" },
  };
  for (const table of TABLES) {
    const cells = Object.entries(table.columns).map(([name, { kind }]) => [name, values[kind]]);
    const row = { ...Object.fromEntries(cells), id: newId(), ...("total" in table.columns && { total: 2 ** 53 - 1 }) };
    await rows.write([{ table: table.name, id: row.id, row }]);
    expect(await rows.load(table, [row.id])).toEqual([row]);
    expect(await rows.count(table)).toBe(1);
  }
});

test("writers at once leave a log without gaps, and a whole audit chain", async () => {
  const firm = await startFirm();
  const before = (await firm.log()).length;
  const add = (n) => (work) => work.record(firm.workspaceId, uploadDocument, upload(`${n}`), firm.people.accountant.id);
  await Promise.all(
    Array.from({ length: 30 }, (_, n) => transact(firm.services, add(n), n % 3 ? [firm.workspaceId] : "everything")),
  );
  expect((await firm.log()).map(({ seq }) => seq)).toEqual(Array.from({ length: before + 30 }, (_, n) => n + 1));
  const findings = [];
  await verify(firm.services.settings, (finding) => findings.push(finding));
  expect(findings).toEqual([]);
});

test("what a transaction has checked stays true until it commits", async () => {
  const { services } = await startEmpty();
  const foundFirstFirm = () =>
    transact(services, async ({ db, now }) => {
      if (await db.selectFrom("firms").select("id").executeTakeFirst()) return;
      await delay(20);
      await db.insertInto("firms").values({ id: newId(), name: "First", createdAt: now }).execute();
    });
  await Promise.all(Array.from({ length: 5 }, foundFirstFirm));
  expect(await services.db.selectFrom("firms").select("name").execute()).toEqual([{ name: "First" }]);
});

test("a transaction that fails leaves no row and sends no signal", async () => {
  const firm = await startFirm();
  const [before, heard] = [await firm.log(), []];
  firm.services.signals.on("sessionEnded", (id) => heard.push(id));
  const failing = transact(firm.services, async (work) => {
    await work.record(firm.workspaceId, uploadDocument, upload("undone"));
    work.signal("sessionEnded", "undone");
    throw new Error("Halfway");
  });
  await expect(failing).rejects.toThrow("Halfway");
  await transact(firm.services, async (work) => work.signal("sessionEnded", "done"));
  expect([await firm.log(), heard]).toEqual([before, ["done"]]);
});

test("data from a newer release is refused, and stays as it is", async () => {
  const storage = await opened();
  const formats = () => sql`select * from formats order by series`.execute(storage.db);
  await sql`update formats set version = version + case series when 'records' then 1 else -1 end`.execute(storage.db);
  const before = await formats();
  await expect(upgrade(storage, "")).rejects.toThrow(NewerFormat);
  expect((await formats()).rows).toEqual(before.rows);
});

test("keys are made once", async () => {
  const storage = await opened();
  const [first, second] = await Promise.all([storage.openKeys(), storage.openKeys()]);
  expect(second).toEqual(first);
  expect(first.links).not.toEqual(first.secrets);
});

test("a file is kept under its digest, and only if it is the announced one", async () => {
  const { files } = await opened();
  const [file, other] = [await fileOf(9_000_000), await fileOf(10)];
  await expect(files.put(other, [Buffer.alloc(10)])).rejects.toThrow(WrongBytes);
  await expect(files.put(other, [other.bytes, other.bytes])).rejects.toThrow("larger than was announced");
  await files.put(file, [file.bytes.subarray(0, 5_000_000), file.bytes.subarray(5_000_000)]);
  expect(file.bytes.equals(await files.read(file.sha256))).toBe(true);
  expect([await files.trueDigestOf(file.sha256), await files.trueDigestOf(other.sha256)]).toEqual([file.sha256, null]);
  expect(await listed(files)).toEqual([{ sha256: file.sha256, fileBytes: 9_000_000 }]);
  expect(await files.partsUntouchedSince(new Date(Date.now() + 60_000))).toEqual([]);
});

test("a part keeps what came before a failure, and is continued from there", async () => {
  const { files } = await opened();
  const { bytes, sha256 } = await fileOf(1000);
  async function* breaking() {
    yield bytes.subarray(0, 90);
    throw new Error("Cut");
  }
  await expect(files.appendToPart("part", 0, breaking())).rejects.toThrow("Cut");
  expect(await files.sizeOfPart("part")).toBe(90);
  await files.appendToPart("part", 90, [bytes.subarray(90, 100)]);
  await files.appendToPart("part", 100, [bytes.subarray(100)]);
  expect(await files.partsUntouchedSince(new Date(Date.now() - 60_000))).toEqual([]);
  expect(await files.partsUntouchedSince(new Date(Date.now() + 60_000))).toEqual(["part"]);
  await files.keepPart("part", sha256);
  await files.dropPart("part");
  expect([await files.sizeOfPart("part"), await files.read(sha256)]).toEqual([0, bytes]);
});
