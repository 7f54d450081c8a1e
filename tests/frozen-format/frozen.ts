import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { roomAddress } from "#shared/notes/rooms.ts";
import { PROTOCOL_VERSION } from "#shared/sync/protocol.ts";
import { fileFacts } from "#tests/support/examples.ts";
import { startEmpty } from "#tests/support/firm.ts";
import type { HttpClient } from "#tests/support/http-client.ts";
import { ProtocolClient } from "#tests/support/protocol-client.ts";
import { RoomClient } from "#tests/support/room-client.ts";
import { temporaryFolder } from "#tests/support/temporary-folder.ts";

export const FORMAT_1 = join(import.meta.dirname, "../fixtures/format-1");

function revive(_key, value) {
  if (value === "<any text>") return expect.any(String);
  if (value === "<any number>") return expect.any(Number);
  if (value?.$bytes) return new Uint8Array(Buffer.from(value.$bytes, "base64"));
  return value?.$blob ? new Blob([Buffer.from(value.$blob, "base64")]) : value;
}

export const readFrozen = (name: string) => JSON.parse(readFileSync(join(FORMAT_1, name), "utf8"), revive);

export const contents = readFrozen("contents.json");

/** A server on a copy of the frozen folder. The clock is set back to then, since sessions and links expire. */
export function startFrozenFirm() {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(contents.frozenAt), shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  const dataFolder = temporaryFolder();
  cpSync(join(FORMAT_1, "data"), dataFolder, { recursive: true });
  return startEmpty({ dataFolder });
}

export async function connectAs(http: HttpClient) {
  const { user } = await http.account();
  const client = new ProtocolClient(http, contents.workspaceId);
  await client.opened;
  client.send({ type: "hello", protocol: PROTOCOL_VERSION, userId: user.id });
  await client.next("welcome");
  return client;
}

/** The last word on each row in these messages, by table and id. */
export function rowsIn(messages) {
  const changes = messages.flatMap((message) => message.changes ?? []);
  return Object.fromEntries(changes.map(({ table, id, row }) => [`${table}/${id}`, row]));
}

/** Later releases may add rows, tables and columns. They may not drop or change any. */
export async function expectToHold(http: HttpClient, { rows, files }) {
  const client = await connectAs(http);
  await client.snapshot();
  const held = rowsIn(client.received);
  expect(held).toMatchObject(rowsIn([{ changes: rows }]));
  for (const { path, sha256 } of files) expect(fileFacts((await http.request("GET", path)).bytes).sha256).toBe(sha256);
  return held;
}

export async function notesAt(http: HttpClient) {
  const room = new RoomClient(http, roomAddress((await http.account()).user.id, contents.workspaceId, "notes"));
  await room.opened;
  const doc = await room.download();
  return Object.fromEntries([...doc.share.keys()].map((key) => [key, doc.getText(key).toString()]));
}
