import "fake-indexeddb/auto";
import { expect, onTestFinished, test, vi } from "vitest";
import { WebSocket } from "ws";
import * as Y from "yjs";
import { NotesSync } from "#client/notes/notes-sync.ts";
import { Outbox } from "#client/sync/outbox.ts";
import { MAX_NOTES_BYTES } from "#shared/notes/rooms.ts";
import { newId } from "#shared/values/id.ts";
import { eventually } from "#tests/support/eventually.ts";
import { startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { connect } from "#tests/support/protocol-client.ts";
import { enter } from "#tests/support/room-client.ts";

const ROOM_LEFT_BYTES = 500;

/** An accountant's device, with the notes' engine and any number of tabs. */
async function openDevice() {
  const firm = await startFirm();
  const { workspaceId } = firm;
  const http = httpAs(firm, "accountant");
  vi.stubGlobal("location", { origin: http.socketUrl("") });
  vi.stubGlobal("navigator", { storage: { getDirectory: () => Promise.reject() } });
  vi.stubGlobal(
    "WebSocket",
    class extends WebSocket {
      constructor(url) {
        super(url, { headers: http.headers });
      }
    },
  );
  const outbox = await Outbox.open(newId());
  const [{ account }] = (await connect(firm, "accountant")).received;
  await outbox.amendFacts(() => ({ account }));
  const resets = [];
  const ignore = () => {};
  const options = { outbox, isOnline: () => true, onUpdate: ignore, onCaughtUp: ignore };
  const notes = new NotesSync({ ...options, userId: account.user.id, onReset: (id) => resets.push(id) });
  onTestFinished(() => notes.conformTo({ ...account, workspaces: [] }));

  function type(tab: Y.Doc, key: string, keys: string) {
    const before = Y.encodeStateVector(tab);
    const text = tab.getText(key);
    text.insert(text.length, keys);
    const edit = Y.encodeStateAsUpdate(tab, before);
    return outbox.amendNote(workspaceId, key, (queued) => ({
      ...{ workspaceId, key, subject: key, text: text.toString(), stamp: newId() },
      update: queued ? Y.mergeUpdates([queued.update, edit]) : edit,
    }));
  }
  async function settle() {
    await notes.outboxChanged();
    await eventually(async () => (await outbox.notes()).length === 0 && notes.isCaughtUp).toBe(true);
  }
  return {
    firm,
    resets,
    type,
    settle,
    load: () => notes.stateOf(workspaceId),
    stored: async (key) => (await (await enter(firm, "accountantAdmin", "notes")).download()).getText(key).toString(),
    attention: async () =>
      (await outbox.attention()).map(({ entered, problem }) => [entered[0], problem.reason]).sort(),
  };
}

test("keys pressed in the instant after a refusal reach the attention list, and later ones the server", async () => {
  const { firm, resets, type, settle, load, stored, attention } = await openDevice();
  const colleague = await enter(firm, "accountantAdmin", "notes");
  const full = new Y.Doc();
  full.getText("old").insert(0, "x".repeat(MAX_NOTES_BYTES - ROOM_LEFT_BYTES));
  colleague.send({ type: "update", content: Y.encodeStateAsUpdate(full) });
  await colleague.flush();

  const tab = new Y.Doc();
  const long = "y".repeat(2 * ROOM_LEFT_BYTES);
  await type(tab, "memo", long);
  await settle();
  await eventually(() => resets.length).toBe(1);
  await type(tab, "memo", " and more");

  const reloaded = new Y.Doc();
  Y.applyUpdate(reloaded, await load());
  await type(reloaded, "memo", "Short");
  await settle();
  const reason = expect.stringContaining("size limit");
  expect(await attention()).toEqual([
    [`${long} and more`, reason],
    [long, reason],
  ]);
  expect(await stored("memo")).toBe("Short");
});

test("an edit that continues a text which nobody has any more is not taken for saved", async () => {
  const { type, settle, stored, attention } = await openDevice();
  const tab = new Y.Doc();
  tab.getText("memo").insert(0, "Lost");
  await type(tab, "memo", " and found");
  await type(new Y.Doc(), "other", "Sound");
  await settle();
  expect(await attention()).toEqual([["Lost and found", expect.stringContaining("does not have")]]);
  expect([await stored("memo"), await stored("other")]).toEqual(["", "Sound"]);
});
