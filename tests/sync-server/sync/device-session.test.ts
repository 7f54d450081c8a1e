import { expect, test } from "vitest";
import { CLOSE, MAX_MESSAGE_BYTES, PROTOCOL_VERSION } from "#shared/sync/protocol.ts";
import { type Firm, startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { connect, ProtocolClient } from "#tests/support/protocol-client.ts";

async function opening(firm: Firm, message: object) {
  const client = new ProtocolClient(httpAs(firm, "accountant"), firm.workspaceId);
  await client.opened;
  client.send(message);
  client.send({ type: "snapshot", workspaceId: firm.workspaceId, resume: null });
  return { code: await client.closed, received: client.received };
}

test("another protocol version is named as such, whatever else its hello holds", async () => {
  const firm = await startFirm();
  const hello = { type: "hello", protocol: PROTOCOL_VERSION + 1 };
  const turnedAway = { code: CLOSE.unknownProtocol, received: [] };
  expect(await opening(firm, { ...hello, userId: firm.people.accountant.id })).toEqual(turnedAway);
  expect(await opening(firm, { ...hello, device: "of the future" })).toEqual(turnedAway);
});

test("a hello with another user's id is signed out", async () => {
  const firm = await startFirm();
  const hello = { type: "hello", protocol: PROTOCOL_VERSION, userId: firm.people.accountantAdmin.id };
  expect(await opening(firm, hello)).toEqual({ code: CLOSE.signedOut, received: [] });
});

test("nothing is answered before hello", async () => {
  expect(await opening(await startFirm(), { type: "ping" })).toEqual({ code: CLOSE.malformed, received: [] });
});

test("a malformed or oversized message closes its own socket and no other", async () => {
  const firm = await startFirm();
  const bystander = await connect(firm, "accountant");
  const cases = [
    ["{", CLOSE.malformed],
    ["null", CLOSE.malformed],
    [JSON.stringify({ text: `"${"{".repeat(400_000)}` }), CLOSE.malformed],
    [JSON.stringify(Array(400_000).fill({})), CLOSE.tooLarge],
    [JSON.stringify(Array(2_100_000).fill(0)), CLOSE.tooLarge],
    ['{"type":"push"}', CLOSE.malformed],
    [Buffer.from([0xff, 0]), CLOSE.malformed],
    [Buffer.alloc(MAX_MESSAGE_BYTES + 1), 1009],
  ];
  for (const [message, code] of cases) {
    const client = await connect(firm, "clientMember");
    client.ws.send(message);
    expect(await client.closed).toBe(code);
  }
  bystander.send({ type: "ping" });
  expect(await bystander.next("pong")).toEqual({ type: "pong" });
  expect(firm.errors).toEqual([]);
});
