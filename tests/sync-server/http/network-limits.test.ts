import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { whenAllowed } from "#client/api/when-allowed.ts";
import { httpUpload } from "#client/sync/http-upload.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { CLOSE, SYNC_PATH } from "#shared/sync/protocol.ts";
import { eventually } from "#tests/support/eventually.ts";
import { upload } from "#tests/support/examples.ts";
import { announceDocument } from "#tests/support/files.ts";
import { startFirm } from "#tests/support/firm.ts";
import { HttpClient, httpAs } from "#tests/support/http-client.ts";
import { connect, ProtocolClient } from "#tests/support/protocol-client.ts";
import { rawConnection, requestUnderWay } from "./raw-connection.ts";

/** Its clock stands a second before the end of a window, until the test moves it on. */
async function firmWith(networkLimits, settings = {}) {
  const firm = await startFirm({ networkLimits, ...settings });
  let nowMs = Math.ceil(Date.now() / 10_000) * 10_000 + 9000;
  firm.services.now = () => new Date(nowMs);
  return Object.assign(firm, { nextWindow: () => (nowMs += 10_000) });
}

const statusOf = async (http, headers = {}) => (await http.request("GET", "/api/session", undefined, headers)).status;

test("a user's requests past the rate are refused on all their devices, and nobody else's are", async () => {
  const firm = await firmWith({ requestsPerUser: 2 });
  const laptop = httpAs(firm, "accountant");
  const phone = new HttpClient(firm, await firm.services.sessions.start(firm.people.accountant.id, "phone"));
  expect([await statusOf(laptop), await statusOf(phone)]).toEqual([200, 200]);

  const { status, headers, json } = await laptop.request("GET", "/api/session");
  expect([status, headers.get("retry-after"), json.error]).toEqual([
    429,
    "1",
    "Too many requests. Try again in 1 second.",
  ]);
  await expect(new ProtocolClient(phone, firm.workspaceId).opened).rejects.toThrow("429");
  expect(await statusOf(httpAs(firm, "clientOwner"))).toBe(200);

  firm.nextWindow();
  expect(await statusOf(laptop)).toBe(200);
});

test("an address has a rate without signing in, which spares the health check and other addresses", async () => {
  const http = new HttpClient(await firmWith({ requestsPerAddress: 1 }, { trustProxy: ["127.0.0.1"] }));
  expect([await statusOf(http), await statusOf(http)]).toEqual([200, 429]);
  await expect(new ProtocolClient(http, "").opened).rejects.toThrow("429");
  expect((await http.request("GET", "/healthz")).status).toBe(200);
  expect(await statusOf(http, { "x-forwarded-for": "198.51.100.7" })).toBe(200);
});

test("the app's upload and download wait as they are told, and get through", async () => {
  const firm = await firmWith({ requestsPerUser: 1 });
  const bytes = Buffer.from("A receipt");
  const path = await announceDocument(firm, "clientMember", bytes);
  const statuses = [];
  async function send(path, request = {}) {
    const headers = { ...request.headers, ...httpAs(firm, "clientMember").headers };
    const response = await fetch(firm.url + path, { ...request, headers });
    statuses.push(response.status);
    if (response.status === 429) firm.nextWindow();
    return response;
  }
  firm.nextWindow();
  const address = { holder: "documents", id: documentIdFor(upload(bytes).sha256) };
  const file = { workspaceId: firm.workspaceId, address, content: new Blob([bytes]) };
  await httpUpload({ userId: firm.people.clientMember.id, fetch: send })(file);
  expect(await (await whenAllowed(() => send(path))).text()).toBe("A receipt");
  expect(statuses).toEqual([200, 429, 204, 429, 200]);
});

test("the app does not sit out a long wait", async () => {
  const refusal = new Response(null, { status: 429, headers: { "retry-after": "900" } });
  expect(await whenAllowed(async () => refusal)).toBe(refusal);
});

test("a socket that talks too fast waits, loses nothing, and holds nobody up", async () => {
  const firm = await firmWith({ messagesPerUser: 3, windowMs: 10_000 });
  const [ben, ada] = [await connect(firm, "accountant"), await connect(firm, "accountantAdmin")];
  for (const _ of [1, 2, 3]) {
    ben.send({ type: "ping" });
    await ben.next("pong");
  }
  for (let n = 0; n < 100; n++) ben.send({ type: "ping" });
  await ada.page();
  const pongs = () => ben.received.filter(({ type }) => type === "pong").length;
  expect(pongs()).toBe(3);
  firm.nextWindow();
  await eventually(pongs).toBe(103);
});

test("a user's socket past the limit is refused until another closes", async () => {
  const firm = await firmWith({ socketsPerUser: 2 });
  const [first] = [await connect(firm, "accountant"), await connect(firm, "accountant")];
  await expect(connect(firm, "accountant")).rejects.toThrow(`${CLOSE.tooManySockets}`);
  await connect(firm, "clientOwner");
  first.ws.close();
  await eventually(() => connect(firm, "accountant").then(() => "welcomed", String)).toBe("welcomed");
});

test("a socket that never says hello is closed, and one that did is not", async () => {
  const firm = await firmWith({ helloMs: 1000 });
  const greeted = await connect(firm, "accountant");
  expect(await new ProtocolClient(httpAs(firm, "accountant"), "").closed).toBe(CLOSE.silent);
  await greeted.page();
});

test("a socket that answers no ping is dropped, and a quiet one that does is not", async () => {
  const firm = await firmWith({ heartbeatMs: 200 });
  const quiet = await connect(firm, "accountant");
  const http = httpAs(firm, "accountant");
  const dead = new WebSocket(http.socketUrl(SYNC_PATH), { headers: http.headers, autoPong: false });
  onTestFinished(() => dead.terminate());
  expect((await once(dead, "close"))[0]).toBe(1006);
  await quiet.page();
});

test("messages that never end are bounded over all of a user's sockets", async () => {
  const firm = await firmWith({ heldBytesPerUser: 5_000_000 });
  const sockets = [await connect(firm, "accountant"), await connect(firm, "accountant")];
  const other = await connect(firm, "clientOwner");
  for (const { ws } of [...sockets, other]) ws.send("x".repeat(3_000_000), { fin: false });
  expect(await Promise.race(sockets.map(({ closed }) => closed))).toBe(1006);
  other.ws.ping();
  await once(other.ws, "pong");
});

test("headers or a body that never end are cut off, and are not logged as the server's fault", async () => {
  const firm = await firmWith({ headersMs: 500, requestMs: 1000 });
  const [halfHeaders, noBody] = [await rawConnection(firm), await requestUnderWay(firm)];
  halfHeaders.socket.write("GET /api/session HTTP/1.1\r\n");
  expect(await halfHeaders.ended).toContain("408 Request Timeout");
  expect(await noBody.ended).toContain("408 Request Timeout");
  expect(await statusOf(new HttpClient(firm))).toBe(200);
  expect(firm.errors).toEqual([]);
});

test("a connection on which nothing moves is closed", async () => {
  const stalled = await requestUnderWay(await firmWith({ standstillMs: 500 }));
  expect(await stalled.ended).toBe("HTTP/1.1 100 Continue\r\n\r\n");
});

test("an address cannot hold any number of connections", async () => {
  const firm = await firmWith({ connectionsPerAddress: 1 });
  const first = await requestUnderWay(firm);
  expect(await (await rawConnection(firm)).ended).toBe("");
  first.sendBody();
  await once(first.socket, "data");
});

test("nonsense on the wire harms nobody else", async () => {
  const firm = await startFirm();
  const ada = await connect(firm, "accountantAdmin");
  const { origin, cookie } = httpAs(firm, "accountant").headers;
  const known = `Host: ${new URL(origin).host}\r\nOrigin: ${origin}\r\nCookie: ${cookie}\r\n`;
  const upgrade = `${known}Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n`;
  const key = `Sec-WebSocket-Key: ${Buffer.alloc(16).toString("base64")}\r\n`;
  for (const nonsense of [
    "\x00\xff not HTTP\r\n\r\n",
    `GET /%E0%A4%A HTTP/1.1\r\n${known}\r\n`,
    `GET /%00 HTTP/1.1\r\n${known}\r\n`,
    "GET / HTTP/1.1\r\nHost: [\r\n\r\n",
    "GET /api/session HTTP/1.1\r\nHost: a\r\nCookie: counterfoil_session=%\r\n\r\n",
    `GET / HTTP/1.1\r\nX: ${"x".repeat(20_000)}\r\n\r\n`,
    `POST /api/session HTTP/1.1\r\n${known}Transfer-Encoding: chunked\r\n\r\nzz\r\n`,
    `GET /sync HTTP/1.1\r\n${upgrade}\r\n`,
    `GET /rooms/%/%/% HTTP/1.1\r\n${upgrade}${key}\r\n`,
    `GET /sync HTTP/1.1\r\n${upgrade}${key}\r\n\xff\xff\xff\xff`,
  ]) {
    const { socket, ended } = await rawConnection(firm);
    socket.end(nonsense, "latin1");
    expect(await ended).not.toContain("HTTP/1.1 500");
  }
  await ada.page();
  expect(firm.errors).toEqual([]);
});
