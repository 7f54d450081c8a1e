import "fake-indexeddb/auto";
import { randomBytes } from "node:crypto";
import { open, readdir } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { httpUpload } from "#client/sync/http-upload.ts";
import { makeEnvelope } from "#client/sync/make-envelope.ts";
import { Outbox } from "#client/sync/outbox.ts";
import { Transfers } from "#client/sync/transfers.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { newId } from "#shared/values/id.ts";
import { CuttingProxy } from "#tests/support/cutting-proxy.ts";
import { eventually } from "#tests/support/eventually.ts";
import { upload } from "#tests/support/examples.ts";
import { announceDocument } from "#tests/support/files.ts";
import { startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";

/** A client's real outbox and sender, a real server, and a proxy between them. */
async function setUp() {
  const firm = await startFirm();
  const proxy = new CuttingProxy({
    get port() {
      return Number(new URL(firm.url).port);
    },
  });
  await proxy.open();
  const outbox = await Outbox.open(newId());
  const origin = `http://127.0.0.1:${proxy.port}`;
  const shown = [];
  const senders = [];
  onTestFinished(() => {
    for (const sender of senders) sender.stop();
    proxy.close();
  });

  async function queue(bytes, kept = bytes, details = {}) {
    const path = await announceDocument(firm, "clientMember", bytes, details);
    const facts = upload(bytes);
    const address = { holder: "documents", id: documentIdFor(facts.sha256) };
    const file = { address, name: facts.fileName, content: new Blob([kept]) };
    await outbox.add([
      { workspaceId: firm.workspaceId, envelope: makeEnvelope(uploadDocument, facts, new Date()), file },
    ]);
    await outbox.settle((await outbox.commandsAfter(0)).map((command) => ({ command, items: [] })));
    return path;
  }

  /** `meddle` may change each request, or stand in for the network. */
  function startSender(meddle = (request, send) => send(request), stallMs = undefined) {
    let isRunning = true;
    const send = (path, request) =>
      meddle(request, (changed) => {
        if (!isRunning) throw new Error("The device is off.");
        const headers = { ...changed.headers, ...httpAs(firm, "clientMember").headers, origin };
        return fetch(origin + path, { ...changed, headers });
      });
    const route = { userId: firm.people.clientMember.id, fetch: async (...call) => send(...call), stallMs };
    const onChange = (transfer) => shown.push(transfer);
    void new Transfers({ outbox, upload: httpUpload(route), isOnline: () => isRunning, onChange }).sendDue();
    senders.push({ stop: () => (isRunning = false) });
    return senders.at(-1);
  }

  const allSent = () => expect.poll(() => outbox.tally(), { timeout: 600_000 }).toEqual({ waiting: 0, attention: 0 });
  const holds = async (path, bytes) => (await httpAs(firm, "accountant").request("GET", path)).bytes.equals(bytes);
  return { firm, proxy, outbox, shown, queue, startSender, allSent, holds };
}

test("20 files of 5 MB get through a cut every 200 KB, once each, for at most 1.3 times their bytes", async () => {
  const { firm, proxy, queue, startSender, allSent, holds } = await setUp();
  const files = new Map();
  for (const bytes of Array.from({ length: 20 }, () => randomBytes(5_000_000))) files.set(await queue(bytes), bytes);
  proxy.cutEveryBytes = 200_000;
  startSender();
  await allSent();

  for (const [path, bytes] of files) expect(await holds(path, bytes)).toBe(true);
  expect((await firm.log()).filter((entry) => entry.name === "file.confirm")).toHaveLength(20);
  await eventually(() => readdir(join(firm.folder, "files/incoming"))).toEqual([]);
  console.log(`${proxy.cuts} cuts; ${(proxy.sentBytes / 100_000_000).toFixed(3)} times the files' bytes were sent.`);
  expect(proxy.cuts).toBeGreaterThan(450);
  expect(proxy.sentBytes / 100_000_000).toBeLessThanOrEqual(1.3);
}, 600_000);

test("an upload continues where it was after both the device and the server have restarted", async () => {
  const { firm, proxy, shown, queue, startSender, allSent, holds } = await setUp();
  const bytes = randomBytes(2_000_000);
  const path = await queue(bytes);
  const first = startSender((request, send) => {
    if (request.headers["upload-offset"] > 1_000_000) first.stop();
    return send(request);
  });
  await eventually(() => shown.at(-1)?.isPaused).toBe(true);
  await firm.restart();
  startSender();
  await allSent();
  expect(await holds(path, bytes)).toBe(true);
  expect(proxy.sentBytes).toBeLessThan(2_100_000);
  const percents = shown.map(({ percent }) => percent);
  expect(percents).toEqual(percents.toSorted((a, b) => a - b));
  expect(percents.at(-1)).toBe(100);
});

test("a file that was damaged on its way is sent afresh", async () => {
  const { shown, queue, startSender, allSent, holds } = await setUp();
  const bytes = randomBytes(200_000);
  const path = await queue(bytes);
  let requests = 0;
  startSender((request, send) => {
    if (++requests === 3) new Uint8Array(request.body)[7] ^= 1;
    return send(request);
  });
  await allSent();
  expect(shown.map(({ problem }) => problem)).toContainEqual(expect.stringContaining("damaged on its way"));
  expect(await holds(path, bytes)).toBe(true);
});

test("a file that is damaged on the device goes to the attention list", async () => {
  const { outbox, queue, startSender } = await setUp();
  await queue("receipt", "RECEIPT");
  startSender();
  await eventually(() => outbox.attention()).toMatchObject([
    { problem: { reason: expect.stringContaining("Upload the original again") } },
  ]);
});

test("neither a stalled request nor a stranger's answer ends an upload", async () => {
  const { queue, startSender, allSent, holds } = await setUp();
  const bytes = randomBytes(200_000);
  const path = await queue(bytes);
  const mishaps = [
    () => new Response("Welcome to the hotel", { headers: { "upload-offset": "200000" } }),
    () => new Response("No such host", { status: 404 }),
    ({ signal }) => new Promise((_, reject) => signal.addEventListener("abort", reject)),
  ];
  startSender((request, send) => (request.method === "PATCH" && mishaps.shift()?.(request)) || send(request), 2000);
  await allSent();
  expect(mishaps).toEqual([]);
  expect(await holds(path, bytes)).toBe(true);
});

test("a false size in the row does not block the true file", async () => {
  const { queue, startSender, allSent, holds } = await setUp();
  const bytes = randomBytes(1000);
  const path = await queue(bytes, bytes, { fileBytes: 7 });
  startSender();
  await allSent();
  expect(await holds(path, bytes)).toBe(true);
});

test.each([
  ["is nearly full", async (firm) => vi.spyOn(firm.services.files, "room").mockResolvedValue(1000)],
  [
    "fills up under a write",
    async () => {
      const handle = await open(import.meta.filename);
      await handle.close();
      const full = Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
      return vi.spyOn(Object.getPrototypeOf(handle), "appendFile").mockRejectedValue(full);
    },
  ],
])("when the server's disk %s, the device says so and keeps the file", async (_, fill) => {
  const { firm, outbox, shown, queue, startSender, allSent, holds } = await setUp();
  const bytes = randomBytes(200_000);
  const path = await queue(bytes);
  const fullDisk = await fill(firm);
  onTestFinished(() => fullDisk.mockRestore());
  startSender();
  await eventually(() => shown.at(-1)?.problem).toContain("The server has no room left");
  expect(await outbox.tally()).toEqual({ waiting: 1, attention: 0 });

  fullDisk.mockRestore();
  await allSent();
  expect(await holds(path, bytes)).toBe(true);
});
