import { expect, test } from "vitest";
import { HttpClient } from "#tests/support/http-client.ts";
import { Socket } from "#tests/support/socket.ts";
import { contents, notesAt, readFrozen, rowsIn, startFrozenFirm } from "./frozen.ts";

const { cookie, sync, notes, requests } = readFrozen("wire.json");

/** Sends the recorded cookie, whatever today's is called. */
class RecordedDevice extends HttpClient {
  get headers() {
    return { ...super.headers, cookie };
  }
}

test("the sync frames and the upload of format 1 get answers with all that they had", async () => {
  const firm = await startFrozenFirm();
  const device = new RecordedDevice(firm);
  const socket = new Socket(device, sync.path, (bytes) => JSON.parse(`${bytes}`));
  await socket.opened;
  for (const { frame, answer } of sync.exchanges) {
    const { changes: _, ...rest } = answer;
    socket.ws.send(frame);
    // Changes may come by themselves, ahead of the verdicts that end the answer.
    const isAhead = (message) => message.type === "changes" && message.verdicts.length < answer.verdicts?.length;
    const messages = await socket.until((message) => message.type !== "notes" && !isAhead(message));
    expect(messages.at(-1), frame).toMatchObject(rest);
    expect(rowsIn(messages), frame).toMatchObject(rowsIn([answer]));
  }

  for (const { method, path, headers, body, answer } of requests) {
    const response = await device.request(method, path, body, headers);
    const got = { status: response.status, headers: Object.fromEntries(response.headers), body: `${response.bytes}` };
    expect(got, `${method} ${path}`).toMatchObject(answer);
  }
  expect(firm.errors).toEqual([]);
});

test("the notes frames of format 1 are answered and stored", async () => {
  const firm = await startFrozenFirm();
  const room = new Socket(new RecordedDevice(firm), notes.path, (bytes) => ({ type: bytes.toString("hex") }));
  await room.opened;
  for (const frame of notes.frames) room.ws.send(Buffer.from(frame, "hex"));
  for (const start of notes.answersStartWith) await room.until(({ type }) => type.startsWith(start));
  await firm.restart();
  expect(await notesAt(new HttpClient(firm, contents.people[0].sessionToken))).toEqual(notes.notesAfter);
});
