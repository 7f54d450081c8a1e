import fc from "fast-check";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { importStatement } from "#shared/bank/import-statement.ts";
import { decodeRoomMessage, encodeRoomMessage } from "#shared/notes/room-messages.ts";
import { CLOSE, decodeMessage, deviceMessageSchema, serverMessageSchema } from "#shared/sync/protocol.ts";
import { payment, statement, statementFile } from "#tests/support/examples.ts";
import { startFirm } from "#tests/support/firm.ts";
import { connect, envelope, follow } from "#tests/support/protocol-client.ts";
import { enter } from "#tests/support/room-client.ts";
import { anyBytes, anyText, mutatedBytes, mutatedJson, mutatedText, runs } from "./garbage.ts";

const id = "0123456789abcdef01234567";
const cursor = { epoch: id, mark: id, partitions: ["books", "bank"] };
const position = { table: "invoices", afterId: id };
const changes = [{ table: "partners", id, row: { id, name: "Mill" } }];
const verdicts = [{ commandId: id, problems: [{ code: "conflict", reason: "Set before.", useMine: { id } }] }];
const command = { ...envelope(importStatement, statementFile("file", statement([payment({})]))), id };

const deviceMessages = (workspaceId) => [
  { type: "hello", protocol: 1, userId: id },
  { type: "ping" },
  { type: "snapshot", workspaceId, resume: { cursor, position } },
  { type: "follow", workspaceId, cursor },
  { type: "push", workspaceId, commands: [command] },
];
const SERVER_MESSAGES = [
  { type: "page", workspaceId: id, cursor, totalRows: 1, changes, next: position },
  { type: "changes", workspaceId: id, cursor, changes, verdicts, caughtUp: true },
  { type: "verdicts", workspaceId: id, verdicts },
  { type: "notes", workspaceId: id, revision: id },
  { type: "stale", workspaceId: id },
];
const garbled = (messages) =>
  fc.oneof(
    { weight: 4, arbitrary: mutatedJson(...messages) },
    mutatedText(...messages.map((each) => JSON.stringify(each))),
    anyText,
  );

const notes = new Y.Doc();
notes.clientID = 7;
notes.getText("memo").insert(0, "Paid in cash");
notes.getText("memo").delete(0, 5);
const garbledRoomMessages = fc.oneof(
  {
    weight: 5,
    arbitrary: mutatedBytes(
      encodeRoomMessage({ type: "update", content: Y.encodeStateAsUpdate(notes) }),
      encodeRoomMessage({ type: "stateVector", content: Y.encodeStateVector(notes) }),
      encodeRoomMessage({ type: "awareness", entries: [{ clientId: 7, clock: 1, state: { viewing: id } }] }),
      encodeRoomMessage({ type: "flush", revision: id }),
    ),
  },
  anyBytes,
);

test.each([
  ["device", garbled(deviceMessages(id)), (text) => decodeMessage(deviceMessageSchema, text), JSON.stringify],
  ["server", garbled(SERVER_MESSAGES), (text) => decodeMessage(serverMessageSchema, text), JSON.stringify],
  ["room", garbledRoomMessages, decodeRoomMessage, encodeRoomMessage],
])("a garbled %s message is null, or one that can be sent again", (_, inputs, decode, encode) => {
  const outcomes = new Set();
  const property = fc.property(inputs, (input) => {
    const message = decode(input);
    outcomes.add(message === null);
    if (message) expect(encode(decode(encode(message)))).toEqual(encode(message));
  });
  fc.assert(property, runs(500));
  expect(outcomes.size).toBe(2);
});

test("garbage on one socket is answered or closes it, and another socket goes on", async () => {
  const firm = await startFirm();
  const bystander = await follow(firm, "accountantAdmin");
  const outcomes = new Set();
  let sent = 0;
  const property = fc.asyncProperty(garbled(deviceMessages(firm.workspaceId)), async (text) => {
    const sender = await connect(firm, "accountant");
    // A command's id that has a verdict would not be looked at again.
    sender.ws.send(text.replace(`"id":"${id}"`, `"id":"${String(++sent).padStart(id.length, "0")}"`));
    sender.send({ type: "ping" });
    outcomes.add(
      await sender.next("pong").then(
        ({ type }) => type,
        () => sender.closed,
      ),
    );
    sender.ws.terminate();
    expect(firm.errors).toEqual([]);
  });
  await fc.assert(property, runs(40));
  expect(["pong", CLOSE.malformed, CLOSE.accessChanged]).toEqual(expect.arrayContaining([...outcomes]));
  expect([...outcomes]).toEqual(expect.arrayContaining(["pong", CLOSE.malformed]));
  expect(await bystander.push(command)).toMatchObject([{ commandId: id }]);
});

test.each(["notes", "presence-bank"])("garbage in the room %s harms nobody else there", async (room) => {
  const firm = await startFirm();
  const bystander = await enter(firm, "accountantAdmin", room);
  const property = fc.asyncProperty(garbledRoomMessages, async (bytes) => {
    const sender = await enter(firm, "accountant", room);
    sender.ws.send(bytes);
    sender.ws.send(Uint8Array.of(99));
    expect(await sender.closed).toBe(CLOSE.malformed);
    expect(firm.errors).toEqual([]);
  });
  await fc.assert(property, runs(30));
  expect(bystander.ws.readyState).toBe(bystander.ws.OPEN);

  const writer = await enter(firm, "accountantAdmin", "notes");
  const doc = await writer.download();
  doc.on("update", (content) => writer.send({ type: "update", content }));
  doc.getText("sound").insert(0, "Still here");
  await writer.flush();
  expect((await writer.download()).getText("sound").toString()).toBe("Still here");
});
