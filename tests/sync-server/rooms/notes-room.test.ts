import { expect, test } from "vitest";
import * as Y from "yjs";
import { encodeRoomMessage } from "#shared/notes/room-messages.ts";
import { MAX_NOTES_BYTES, roomAddress } from "#shared/notes/rooms.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { newId } from "#shared/values/id.ts";
import { eventually } from "#tests/support/eventually.ts";
import { failWrites } from "#tests/support/fail-writes.ts";
import { type Firm, startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { follow } from "#tests/support/protocol-client.ts";
import { enter, provide, RoomClient } from "#tests/support/room-client.ts";

const noteIn = (doc: Y.Doc) => doc.getText("note");
const stored = (firm: Firm) => firm.services.db.selectFrom("noteUpdates").selectAll().orderBy("seq").execute();
const noteOnServer = async (firm: Firm) => `${noteIn(await (await enter(firm, "guest", "notes")).download())}`;

/** The update that appends to the note. */
function typing(text: string, doc = new Y.Doc()) {
  const before = Y.encodeStateVector(doc);
  noteIn(doc).insert(noteIn(doc).length, text);
  return { type: "update", content: Y.encodeStateAsUpdate(doc, before) } as const;
}

async function write(firm: Firm, text: string) {
  const ada = await enter(firm, "accountantAdmin", "notes");
  ada.send(typing(text));
  await ada.flush();
  return ada;
}

test("two accountants' offline edits of one note both survive, and so does a restart", async () => {
  const firm = await startFirm();
  await write(firm, "Ask about this.");
  const [ada, ben] = [provide(firm, "accountantAdmin", "notes"), provide(firm, "accountant", "notes")];
  await eventually(() => ada.synced && ben.synced).toBe(true);

  for (const provider of [ada, ben]) provider.disconnect();
  noteIn(ada.doc).insert(4, "Clara ");
  noteIn(ben.doc).delete(10, 4);
  noteIn(ben.doc).insert(10, "the fee");
  for (const provider of [ada, ben]) provider.connect();

  const merged = "Ask Clara about the fee.";
  await eventually(() => [`${noteIn(ada.doc)}`, `${noteIn(ben.doc)}`]).toEqual([merged, merged]);
  for (const provider of [ada, ben]) provider.disconnect();
  await firm.restart();
  expect(await noteOnServer(firm)).toBe(merged);
});

test("an update is stored with its sender, and one that cannot be is neither broadcast nor acknowledged", async () => {
  const firm = await startFirm();
  const ada = await write(firm, "Kept.");
  expect(await stored(firm)).toMatchObject([{ userId: firm.people.accountantAdmin.id }]);

  await failWrites(firm, "noteUpdates");
  const ben = await enter(firm, "accountant", "notes");
  ben.send(typing("Lost."));
  await expect(ben.flush()).rejects.toThrow(`closed with ${CLOSE.serverFault}`);
  expect(`${noteIn(await ada.download())}`).toBe("Kept.");
  expect(ada.received.map((message) => message.type)).not.toContain("update");
});

test("a checkpoint keeps the text, the later edits and who sent what", async () => {
  const firm = await startFirm();
  const doc = new Y.Doc();
  const ben = await enter(firm, "accountant", "notes");
  for (let n = 0; n < 200; n++) ben.send(typing(`${n} `, doc));
  await ben.flush();
  await firm.restart();

  const again = await enter(firm, "accountant", "notes");
  again.send(typing("end", doc));
  await again.flush();
  await firm.restart();
  expect(await firm.services.db.selectFrom("noteCheckpoints").select("seq").execute()).toEqual([{ seq: 200 }]);
  expect(await noteOnServer(firm)).toBe(`${noteIn(doc)}`);
  expect(await stored(firm)).toHaveLength(201);
});

test("an update that overtakes an earlier one is kept, and meanwhile a repeat is no news", async () => {
  const firm = await startFirm();
  const doc = new Y.Doc();
  const [first, second] = [typing("One, ", doc), typing("two.", doc)];
  const ben = await enter(firm, "accountant", "notes");
  ben.send(second);
  const revision = await ben.flush();
  ben.send(second);
  ben.send({ type: "missing", content: Y.encodeStateAsUpdate(new Y.Doc()) });
  expect(await ben.flush()).toBe(revision);

  await firm.restart();
  const again = await enter(firm, "accountant", "notes");
  again.send(first);
  expect(`${noteIn(await again.download())}`).toBe("One, two.");
});

test("following accountants hear that the notes have changed, and clients hear nothing", async () => {
  const firm = await startFirm();
  const [ben, cleo] = [await follow(firm, "accountant"), await follow(firm, "clientOwner")];
  const revision = await (await write(firm, "Internal.")).flush();
  expect(await ben.next("notes")).toMatchObject({ revision });
  expect(await cleo.news()).toEqual([]);
});

test.for(["clientOwner", "clientMember", "outsider"])(
  "%s is put out with no byte, as from a missing room",
  async (person) => {
    const firm = await startFirm();
    await write(firm, "Internal.");
    for (const workspaceId of [firm.workspaceId, newId()]) {
      const client = await enter(firm, person, "notes", workspaceId);
      client.send({ type: "stateVector", content: Y.encodeStateVector(new Y.Doc()) });
      client.send({ ...typing("In the handshake."), type: "missing" });
      client.send(typing("In an update."));
      expect(await client.closed).toBe(CLOSE.forbidden);
      expect(client.received).toEqual([]);
    }
    expect(await noteOnServer(firm)).toBe("Internal.");
  },
);

test("a room under another user's name, or under no known name, is closed", async () => {
  const firm = await startFirm();
  const { accountant, accountantAdmin } = firm.people;
  for (const [user, room] of [
    [accountantAdmin, "notes"],
    [accountant, "constructor"],
  ]) {
    const client = new RoomClient(httpAs(firm, "accountant"), roomAddress(user.id, firm.workspaceId, room));
    expect(await client.closed).toBe(CLOSE.forbidden);
  }
});

test("a guest admin reads along and cannot write, in an update or in the handshake", async () => {
  const firm = await startFirm();
  const gus = provide(firm, "guest", "notes");
  await eventually(() => gus.synced).toBe(true);
  await write(firm, "Internal.");
  await eventually(() => `${noteIn(gus.doc)}`).toBe("Internal.");
  for (const type of ["update", "missing"]) {
    const writer = await enter(firm, "guest", "notes");
    writer.send({ ...typing("Mine."), type });
    expect(await writer.closed).toBe(CLOSE.forbidden);
  }
  expect(await stored(firm)).toHaveLength(1);
});

test("losing the role cuts the room's socket, with or without the signal", async () => {
  const firm = await startFirm();
  await firm.setRole("clientOwner", "accountant");
  const [ben, cleo] = [await enter(firm, "accountant", "notes"), await enter(firm, "clientOwner", "notes")];
  for (const client of [ben, cleo]) await client.flush();
  await firm.setRole("accountant", "clientMember");
  expect(await ben.closed).toBe(CLOSE.accessChanged);

  await firm.services.db.deleteFrom("members").where("id", "=", firm.people.clientOwner.id).execute();
  await write(firm, "Internal.");
  expect(await cleo.closed).toBe(CLOSE.forbidden);
  expect(cleo.received.map((message) => message.type)).not.toContain("update");
});

test("the notes cannot outgrow their limit, at once or by steps", async () => {
  const firm = await startFirm();
  const half = "x".repeat(MAX_NOTES_BYTES / 2);
  await write(firm, half);
  for (const text of [half + half, half]) {
    const ben = await enter(firm, "accountant", "notes");
    ben.send(typing(text));
    expect(await ben.closed).toBe(CLOSE.tooLarge);
  }
  expect((await noteOnServer(firm)).length).toBe(half.length);
});

test("a malformed message harms nobody, even one that Yjs applies in part", async () => {
  const firm = await startFirm();
  const ada = await write(firm, "Kept.");
  const { content } = typing("Half an update.");
  const malformed = [
    Uint8Array.of(),
    Uint8Array.of(0, 2, 200),
    encodeRoomMessage({ type: "update", content: Uint8Array.of(9, 9, 9) }),
    encodeRoomMessage({ type: "update", content: content.slice(0, -1) }),
    encodeRoomMessage({ type: "stateVector", content: Uint8Array.of(200) }),
  ];
  for (const bytes of malformed) {
    const ben = await enter(firm, "accountant", "notes");
    ben.ws.send(bytes);
    expect(await ben.closed).toBe(CLOSE.malformed);
  }
  expect(`${noteIn(await ada.download())}`).toBe("Kept.");
  expect(ada.received.map((message) => message.type)).not.toContain("update");
  expect(await stored(firm)).toHaveLength(1);
});

test("y-websocket's sign of life is answered, or it would drop a quiet socket every 30 seconds", async () => {
  const ben = await enter(await startFirm(), "accountant", "notes");
  ben.send({ type: "awareness", entries: [{ clientId: 1, clock: 1, state: {} }] });
  await ben.flush();
  expect(ben.received).toContainEqual({ type: "awareness", entries: [] });
});
