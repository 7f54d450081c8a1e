import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { documents } from "#shared/documents/tables.ts";
import { failure, run } from "#tests/support/command-line.ts";
import { sendDocument } from "#tests/support/files.ts";
import { Firm, startEmpty, startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { connect, follow } from "#tests/support/protocol-client.ts";
import { enter } from "#tests/support/room-client.ts";
import { flagsFor, newPostgres } from "#tests/support/storage.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";
import { nodeBeside } from "./nodes.ts";

test("a firm moves with its rows, files, notes, keys, sign-ins and cursors", async () => {
  const firm = await startFirm({ dataFolder: temporaryFolder() });
  const path = await sendDocument(firm, "clientMember", "a receipt");
  const doc = new Y.Doc();
  doc.getText("note").insert(0, "Ask Clara");
  const room = await enter(firm, "accountant", "notes");
  room.send({ type: "update", content: Y.encodeStateAsUpdate(doc) });
  await room.flush();
  await firm.idle();
  const [{ cursor }, rows, log] = [await follow(firm, "accountant"), await firm.rows(documents), await firm.log()];

  const target = await newPostgres();
  const flags = flagsFor({ dataFolder: firm.folder, ...target });
  expect(run("move", ...flags)).toEqual(failure("is in use by a Counterfoil server"));
  await firm.stop();
  await expect(new Firm({ dataFolder: firm.folder, ...target }).start()).rejects.toThrow(
    "Run “counterfoil move” first",
  );
  expect(run("move", ...flags)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Moved \d+ rows and 1 file/),
  });
  expect(run("verify", ...flags).status).toBe(0);
  expect(run("move", ...flags)).toEqual(failure("has already moved"));
  await expect(firm.start()).rejects.toThrow("has moved to PostgreSQL");

  const node = await nodeBeside(firm, target);
  expect([await node.rows(documents), await node.log(), node.services.keys]).toEqual([rows, log, firm.services.keys]);
  expect(await (await connect(node, "accountant")).follow(cursor)).toMatchObject([{ changes: [], caughtUp: true }]);
  expect(`${(await httpAs(node, "accountant").request("GET", path)).bytes}`).toBe("a receipt");
  expect(`${(await (await enter(node, "accountant", "notes")).download()).getText("note")}`).toBe("Ask Clara");
});

/** Leaves the folder as a kill between the commit and the rename does. */
async function moveCutShort() {
  const firm = await startFirm({ dataFolder: temporaryFolder() });
  await sendDocument(firm, "clientMember", "a receipt");
  await firm.idle();
  await firm.stop();
  const target = await newPostgres();
  const flags = flagsFor({ dataFolder: firm.folder, ...target });
  expect(run("move", ...flags).status).toBe(0);
  renameSync(join(firm.folder, "counterfoil.sqlite.moved"), join(firm.folder, "counterfoil.sqlite"));
  return { firm, target, flags };
}

test("a move that was cut short after its commit is finished, and what a node has taken meanwhile stays", async () => {
  const { firm, target, flags } = await moveCutShort();
  const node = await nodeBeside(firm, target);
  await sendDocument(node, "clientMember", "a later receipt");
  expect(run("move", ...flags)).toEqual({
    status: 0,
    stdout: expect.stringContaining("An earlier move had already copied this folder"),
    stderr: "",
  });
  expect(await node.rows(documents)).toHaveLength(2);
  await expect(firm.start()).rejects.toThrow("has moved to PostgreSQL");
});

test("it is not finished if the folder has been worked in since, which would lose that work", async () => {
  const { firm, flags } = await moveCutShort();
  await firm.start();
  await sendDocument(firm, "clientMember", "a later receipt");
  await firm.stop();
  expect(run("move", ...flags)).toEqual(failure("already holds a firm"));
  await firm.start();
  expect(await firm.rows(documents)).toHaveLength(2);
});

test("a restored backup of a moved firm is not taken for the folder that it was moved from", async () => {
  const { flags, target } = await moveCutShort();
  const [backup, dataFolder] = [join(temporaryFolder(), "firm.tar"), temporaryFolder()];
  run("move", ...flags);
  expect(run("backup", ...flags, "--out", backup).status).toBe(0);
  expect(run("restore", "--from", backup, "--data", dataFolder).status).toBe(0);
  expect(run("move", ...flagsFor({ dataFolder, ...target }))).toEqual(failure("already holds a firm"));
  expect(run("move", ...flagsFor({ dataFolder, ...(await newPostgres()) })).status).toBe(0);
});

test("a move replaces the keys of a bucket that holds no files, and never those of another firm", async () => {
  const [firm, other] = [await startFirm({ dataFolder: temporaryFolder() }), await startFirm()];
  await sendDocument(other, "clientMember", "a receipt");
  await firm.stop();
  const tried = await startEmpty();
  await tried.stop();
  const move = (changes) => run("move", ...flagsFor({ ...tried.settings, dataFolder: firm.folder, ...changes }));

  expect(move({ s3Url: other.settings.s3Url })).toEqual(failure("holds files under other keys"));
  expect((await nodeBeside(other)).services.keys).toEqual(other.services.keys);
  expect(move({}).status).toBe(0);
  expect((await nodeBeside(firm, tried.settings)).services.keys).toEqual(firm.services.keys);
});

test("a move overwrites no firm, and its errors repeat no secret", async () => {
  const [firm, taken] = [await startFirm({ dataFolder: temporaryFolder() }), await startFirm()];
  await firm.stop();
  const move = (changes) => run("move", ...flagsFor({ ...taken.settings, dataFolder: firm.folder, ...changes }));
  expect(move({})).toEqual(failure("already holds a firm"));
  const { databaseUrl, s3Url } = taken.settings;
  for (const [changes, cause] of [
    [{ databaseUrl: `${databaseUrl.replace("@", ":hush@")}x` }, "does not exist"],
    [{ s3Url: s3Url.replace("/books/", "/other/") }, "There is no bucket other"],
    [{ s3Url: s3Url.replace("S3RVER:S3RVER", "nobody:hush") }, "The bucket books cannot be used"],
  ]) {
    const result = move(changes);
    expect(result).toEqual(failure(cause));
    expect(result.stderr).not.toMatch(/hush|S3RVER/);
  }
  expect(run("verify", "--data", firm.folder).status).toBe(0);
});
