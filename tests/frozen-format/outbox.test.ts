import "fake-indexeddb/auto";
import { openDB } from "idb";
import { Kysely } from "kysely";
import { expect, onTestFinished, test, vi } from "vitest";
import { WebSocket } from "ws";
import { migrateCopy } from "#client/copy/copy-schema.ts";
import { NotesSync } from "#client/notes/notes-sync.ts";
import { Engine } from "#client/sync/engine.ts";
import { sendFiles } from "#client/sync/file-sender.ts";
import { httpUpload } from "#client/sync/http-upload.ts";
import { Outbox } from "#client/sync/outbox.ts";
import { outboxName } from "#client/sync/storage-names.ts";
import { blankSqlite } from "#tests/simulation/world/disk.ts";
import { eventually } from "#tests/support/eventually.ts";
import { HttpClient } from "#tests/support/http-client.ts";
import { ProtocolClient } from "#tests/support/protocol-client.ts";
import { contents, expectToHold, notesAt, readFrozen, startFrozenFirm } from "./frozen.ts";

const { name, version, stores, drained } = readFrozen("outbox.json");
const [{ account, sessionToken }] = contents.people;
const userId = account.user.id;

/** Leaves the database as the first release did, with none of today's code. */
async function restoreOutbox() {
  const db = await openDB(name, version, {
    upgrade(empty) {
      for (const [storeName, { keyPath, autoIncrement, records }] of Object.entries(stores)) {
        const store = empty.createObjectStore(storeName, { keyPath, autoIncrement });
        for (const { key, value } of records) store.add(value, key);
      }
    },
  });
  db.close();
}

async function sendCommands(outbox: Outbox, http: HttpClient) {
  const db = new Kysely({ dialect: await blankSqlite() });
  await migrateCopy(db);
  const engine = await Engine.start({ userId, outbox, db });
  const { ws, opened, received } = new ProtocolClient(http, contents.workspaceId);
  ws.on("message", () => engine.received(received.at(-1)));
  await opened;
  await engine.connected((text) => ws.send(text));
  await eventually(() => outbox.commandsAfter(0)).toEqual([]);
}

async function sendNotes(outbox: Outbox, http: HttpClient) {
  class SignedInSocket extends WebSocket {
    constructor(url: string) {
      super(url, { headers: http.headers });
    }
  }
  vi.stubGlobal("WebSocket", SignedInSocket).stubGlobal("location", { origin: http.headers.origin });
  onTestFinished(() => void vi.unstubAllGlobals());
  const options = { userId, outbox, isOnline: () => true, onUpdate() {}, onReset() {}, onCaughtUp() {} };
  await new NotesSync(options).outboxChanged();
  await eventually(() => outbox.notes()).toEqual([]);
}

test("an outbox of format 1 opens and drains, and keeps its attention item", async () => {
  const firm = await startFrozenFirm();
  const http = new HttpClient(firm, sessionToken);
  await restoreOutbox();
  const outbox = await Outbox.open(outboxName(userId));
  expect(await outbox.tally()).toEqual({ waiting: 5, attention: 1 });
  expect((await outbox.facts()).account).toMatchObject(account);

  await sendCommands(outbox, http);
  const upload = httpUpload({
    userId,
    fetch: (path, request) => fetch(firm.url + path, { ...request, headers: { ...request.headers, ...http.headers } }),
  });
  await sendFiles(outbox, upload, () => new Date());
  await sendNotes(outbox, http);

  const attention = stores.attention.records.map(({ value }) => value);
  expect(await outbox.contents()).toMatchObject({ commands: [], files: [], notes: [], attention });
  await expectToHold(http, drained);
  expect(await notesAt(http)).toEqual(drained.notes);
  expect(firm.errors).toEqual([]);
});
