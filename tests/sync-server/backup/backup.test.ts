import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { backUp } from "#server/backup/back-up.ts";
import { restore } from "#server/backup/restore.ts";
import { placeOf } from "#server/storage/file-store.ts";
import { formatOf, migrateAll } from "#server/storage/formats.ts";
import { openStorage, withStorage } from "#server/storage/open-storage.ts";
import { removeFromWorkspace } from "#shared/api/workspaces.ts";
import { createCategory } from "#shared/categories/commands.ts";
import { categories } from "#shared/categories/tables.ts";
import { failure, run } from "#tests/support/command-line.ts";
import { category, fileFacts } from "#tests/support/examples.ts";
import { announceDocument, sendDocument } from "#tests/support/files.ts";
import { Firm, startEmpty, startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { connect, envelope, follow } from "#tests/support/protocol-client.ts";
import { flagsFor, newStorage, ON_POSTGRES } from "#tests/support/storage.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

const newPath = (name) => join(temporaryFolder(), name);

async function backedUp() {
  const firm = await startFirm();
  const path = await sendDocument(firm, "clientMember", "a receipt");
  await firm.idle();
  const from = newPath("firm.tar");
  await withStorage(firm.services.settings, "read", (storage) => backUp(storage, from));
  return { firm, path, from };
}

async function serve(dataFolder, original, settings = {}) {
  const firm = await startEmpty({ dataFolder, ...settings });
  firm.workspaceId = original.workspaceId;
  Object.assign(firm.people, original.people);
  return firm;
}

test("a backup of a running server restores whole, and a device that is ahead of it starts afresh", async () => {
  const firm = await startFirm();
  const path = await sendDocument(firm, "clientMember", "a receipt");
  const [from, data, before] = [newPath("firm.tar"), newPath("restored"), await firm.rows(categories)];
  const ben = await follow(firm, "accountant");
  const atBackup = ben.cursor;
  expect(run("backup", ...flagsFor(firm.services.settings), "--out", from)).toMatchObject({ status: 0, stderr: "" });
  expect(statSync(from).mode & 0o077).toBe(0);
  await ben.run(createCategory, category("After the backup"));

  expect(run("restore", "--from", from, "--data", data)).toMatchObject({ status: 0, stderr: "" });
  expect(run("verify", "--data", data).status).toBe(0);
  const restored = await serve(data, firm);
  expect([await restored.rows(categories), restored.services.keys]).toEqual([before, firm.services.keys]);
  expect(`${(await httpAs(restored, "accountant").request("GET", path)).bytes}`).toBe("a receipt");
  const again = await connect(restored, "accountant");
  for (const cursor of [atBackup, ben.cursor]) expect(await again.follow(cursor)).toMatchObject([{ type: "stale" }]);
  expect(await again.push(envelope(createCategory, category("Unsent")))).toMatchObject([{ problems: [] }]);

  expect(run("backup", ...flagsFor(firm.services.settings), "--out", from)).toEqual(failure("already exists"));
  expect(run("restore", "--from", from, "--data", data)).toEqual(failure("is not empty"));
});

test("a backup taken among writes and uploads is sound", async () => {
  const firm = await startFirm();
  const [from, dataFolder] = [newPath("firm.tar"), newPath("restored")];
  let [isDone, sent] = [false, 0];
  const load = (async () => {
    while (!isDone || sent < 2) await sendDocument(firm, "clientMember", `receipt ${sent++}`);
  })();
  await expect.poll(() => sent, { timeout: 60_000 }).toBeGreaterThan(2);
  await withStorage(firm.services.settings, "read", (storage) => backUp(storage, from));
  isDone = true;
  await load;
  expect((await restore({ from, dataFolder })).files).toBeGreaterThanOrEqual(2);
  expect(run("verify", "--data", dataFolder).status).toBe(0);
});

test("of two backups that race for one name, one is refused", async () => {
  const [{ services }, path] = [await startFirm(), newPath("firm.tar")];
  const both = [1, 2].map(() => withStorage(services.settings, "read", (storage) => backUp(storage, path)));
  const refusals = (await Promise.allSettled(both)).flatMap(({ reason }) => reason?.message ?? []);
  expect(refusals).toEqual([expect.stringContaining("already exists")]);
  expect(readdirSync(dirname(path))).toEqual(["firm.tar"]);
});

test("a restore says which of its paths is of the wrong kind, and its folder is not passed over for PostgreSQL", async () => {
  const [{ from }, dataFolder] = [await backedUp(), temporaryFolder()];
  await expect(restore({ from: dirname(from), dataFolder })).rejects.toThrow("is a folder");
  await expect(restore({ from, dataFolder: from })).rejects.toThrow("is a file");
  await restore({ from, dataFolder });
  const settings = { dataFolder, databaseUrl: "postgres://never-asked", s3Url: "http://never-asked" };
  for (const purpose of ["serve", "write", "read"])
    await expect(openStorage(settings, purpose)).rejects.toThrow("unset COUNTERFOIL_DATABASE_URL");
});

test("a restore warns that removed people are back, and an admin can remove them on a port of its own", async () => {
  const { firm, from } = await backedUp();
  const dataFolder = newPath("restored");
  const warned = run("restore", "--from", from, "--data", dataFolder).stdout;
  const signedOut = run("restore", "--from", from, "--data", newPath("restored"), "--sign-out").stdout;
  for (const said of [warned, signedOut]) expect(said).toContain("removed or demoted since has their role back");
  expect([warned, signedOut].map((said) => said.includes("are signed in again"))).toEqual([true, false]);

  const restored = await serve(dataFolder, firm, { publicUrl: "https://books.example.com" });
  const member = { workspaceId: firm.workspaceId, userId: firm.people.clientMember.id };
  await httpAs(restored, "accountantAdmin").must(removeFromWorkspace, member);
  expect((await httpAs(restored, "clientMember").account()).workspaces).toEqual([]);
});

test("a restore can end every sign-in", async () => {
  const { firm, from } = await backedUp();
  const dataFolder = newPath("restored");
  await restore({ from, dataFolder, signOut: true });
  expect(await new HttpClient(await serve(dataFolder, firm), firm.people.accountant.token).account()).toBeNull();
});

test("what is not a whole backup is refused, and leaves the folder empty", async () => {
  const { from } = await backedUp();
  const whole = readFileSync(from);
  const replaced = (text, by) => Buffer.from(whole.toString("latin1").replace(text, by), "latin1");
  for (const [bytes, cause] of [
    [Buffer.alloc(0), "is not a Counterfoil backup"],
    [gzipSync(whole), "is not a Counterfoil backup"],
    [whole.subarray(0, 50_000), "is damaged: it breaks off"],
    [whole.subarray(0, whole.length - 1536), "is damaged: it ends too early"],
    [replaced("Lindenhof", "Lindenhog"), "its counterfoil.sqlite does not match its checksum"],
    [replaced('"format": 1', '"format": 2'), "newer release"],
  ]) {
    const [bad, dataFolder] = [newPath("bad.tar"), temporaryFolder()];
    writeFileSync(bad, bytes);
    await expect(restore({ from: bad, dataFolder })).rejects.toThrow(cause);
    expect(readdirSync(dataFolder)).toEqual([]);
  }

  writeFileSync(from, replaced("a receipt", "a deceipt"));
  expect((await restore({ from, dataFolder: temporaryFolder() })).damaged).toEqual([fileFacts("a receipt").sha256]);
});

test("a missing file is named by the backup, by its restore and to whoever opens it, and the rest is kept", async () => {
  const firm = await startFirm({ dataFolder: temporaryFolder() });
  const path = await sendDocument(firm, "clientMember", "a lost receipt");
  await sendDocument(firm, "clientMember", "a receipt");
  await announceDocument(firm, "clientMember", "a receipt on its way");
  await firm.idle();
  const place = `files/${placeOf(fileFacts("a lost receipt").sha256)}`;
  rmSync(join(firm.folder, place));

  const from = newPath("firm.tar");
  const told = { status: 1, stdout: expect.stringContaining("1 file."), stderr: `error: ${place} is missing.\n` };
  expect(run("backup", "--data", firm.folder, "--out", from)).toEqual(told);
  expect(run("restore", "--from", from, "--data", newPath("restored"))).toEqual(told);
  const opened = await httpAs(firm, "accountant").request("GET", path);
  expect([opened.status, opened.json.error]).toEqual([410, expect.stringContaining("missing from the server")]);
});

test("a restore that was killed is not mistaken for a new firm", async () => {
  const dataFolder = temporaryFolder();
  writeFileSync(join(dataFolder, "counterfoil.sqlite.restoring"), "");
  await expect(new Firm({ dataFolder }).start()).rejects.toThrow("has not finished");
});

async function olderFirm() {
  const settings = await newStorage();
  const { db, files, openKeys } = await openStorage(settings, "serve");
  onTestFinished(() => db.destroy());
  const versions = { server: 1, records: 2, cluster: 1 };
  await migrateAll(db, versions);
  await openKeys();
  await sql`insert into firms values ('f', 'Ashgrove', '2026-01-01')`.execute(db);
  await files.put(fileFacts("a receipt"), [Buffer.from("a receipt")]);
  await db.destroy();
  return settings;
}

test("older data is backed up before it is migrated, and that backup restores in the older format", async () => {
  const settings = await olderFirm();
  const firm = await startEmpty(settings);
  await firm.restart();
  const [name, ...others] = readdirSync(join(firm.folder, "backups"));
  expect([others, (await formatOf(firm.services.db)).age]).toEqual([[], "current"]);

  const [from, away, dataFolder] = [join(firm.folder, "backups", name), newPath(name), newPath("restored")];
  cpSync(from, away);
  await firm.stop();
  rmSync(join(firm.folder, "counterfoil.sqlite"), { force: true });
  await expect(restore({ from: away, dataFolder })).rejects.toThrow("--files-from");
  expect((await restore({ from, dataFolder, filesFrom: settings.s3Url })).files).toBe(1);
  await withStorage({ dataFolder }, "read", async ({ db }) => {
    expect(await formatOf(db)).toEqual({ age: "older", versions: { server: 1, records: 2 } });
    expect(await db.selectFrom("firms").select("name").execute()).toEqual([{ name: "Ashgrove" }]);
  });
});

test("nothing is migrated if that backup fails", async () => {
  const settings = await olderFirm();
  mkdirSync(settings.dataFolder, { recursive: true });
  writeFileSync(join(settings.dataFolder, "backups"), "in the way");
  await expect(new Firm(settings).start()).rejects.toThrow("could not be backed up first");
  expect(await withStorage(settings, "read", ({ db }) => formatOf(db))).toMatchObject({
    versions: { server: 1, records: 2 },
  });
  expect(existsSync(join(settings.dataFolder, "counterfoil.sqlite"))).toBe(!ON_POSTGRES);
});
