import { randomBytes } from "node:crypto";
import { request } from "node:http";
import { expect, test } from "vitest";
import { documents } from "#shared/documents/tables.ts";
import { CHUNK_TYPE } from "#shared/files/tus.ts";
import { eventually } from "#tests/support/eventually.ts";
import { announceDocument } from "#tests/support/files.ts";
import { startFirm } from "#tests/support/firm.ts";
import { httpAs } from "#tests/support/http-client.ts";
import { ON_POSTGRES } from "#tests/support/storage.ts";

const DAY_MS = 24 * 60 * 60 * 1000;
const TUS = { "tus-resumable": "1.0.0", "content-type": CHUNK_TYPE };

async function setUp() {
  const firm = await startFirm();
  const bytes = randomBytes(100_000);
  const path = `${await announceDocument(firm, "clientMember", bytes)}/upload`;
  return {
    firm,
    bytes,
    offset: async (person = "clientMember") =>
      Number((await httpAs(firm, person).request("HEAD", path, undefined, TUS)).headers.get("upload-offset")),
    patch: (offset, body, headers = {}) =>
      httpAs(firm, "clientMember").request("PATCH", path, body, { ...TUS, "upload-offset": `${offset}`, ...headers }),
    /** Promises the whole file, and sends only its beginning. */
    async begin(sentBytes) {
      const headers = {
        ...httpAs(firm, "clientMember").headers,
        ...TUS,
        "upload-offset": 0,
        "content-length": 100_000,
      };
      const sending = request(firm.url + path, { method: "PATCH", headers }).on("error", () => {});
      await new Promise((resolve) => sending.write(bytes.subarray(0, sentBytes), resolve));
      return sending;
    },
    async partSizes() {
      const { files } = firm.services;
      const parts = await files.partsUntouchedSince(new Date(Date.now() + DAY_MS));
      return Promise.all(parts.map((part) => files.sizeOfPart(part)));
    },
  };
}

test("every byte of a broken request is kept, across a restart, for its sender alone", async () => {
  const { firm, bytes, offset, patch, begin, partSizes } = await setUp();
  (await begin(12_345)).socket.end();
  await eventually(partSizes).toEqual([12_345]);
  await firm.restart();
  expect([await offset(), await offset("clientOwner")]).toEqual([12_345, 0]);

  expect((await patch(12_345, bytes.subarray(12_345))).headers.get("upload-offset")).toBe("100000");
  expect(await firm.rows(documents)).toMatchObject([{ fileArrived: true }]);
  expect([await offset("clientOwner"), await partSizes()]).toEqual([100_000, []]);
});

// A bucket shows a request's bytes only once it has ended, so there these two could not tell that it has begun.
test.skipIf(ON_POSTGRES)("a request that hangs gives way to the next", async () => {
  const { bytes, offset, patch, begin, partSizes } = await setUp();
  await begin(500);
  await eventually(partSizes).toEqual([500]);
  expect(await offset()).toBe(500);
  expect((await patch(500, bytes.subarray(500))).status).toBe(204);
});

test.skipIf(ON_POSTGRES)("a right that ends during the last request keeps the file from arriving", async () => {
  const { firm, bytes, begin, partSizes } = await setUp();
  const sending = await begin(500);
  await eventually(partSizes).toEqual([500]);
  await firm.setRole("clientMember", null);
  const answer = await new Promise((resolve) => sending.on("response", resolve).end(bytes.subarray(500)));
  expect(answer.statusCode).toBe(404);
  expect(await firm.rows(documents)).toMatchObject([{ fileArrived: false }]);
});

test("faulty requests get the answers that tus prescribes", async () => {
  const { bytes, offset, patch } = await setUp();
  await patch(0, bytes.subarray(0, 10));
  for (const [status, headers] of [
    [409, { "upload-offset": "0" }],
    [400, { "upload-offset": "-1" }],
    [400, { "upload-offset": null }],
    [400, { "upload-length": "1e3" }],
    [413, { "upload-length": "52428801" }],
    [412, { "tus-resumable": "0.2.2" }],
    [415, { "content-type": "text/plain" }],
  ]) {
    expect((await patch(10, "x", headers)).status, JSON.stringify(headers)).toBe(status);
  }
  expect(await offset()).toBe(10);
  expect((await patch(10, Buffer.alloc(99_990))).status).toBe(460);
  expect(await offset()).toBe(0);
});

test("that the server has the same bytes for another row does not show", async () => {
  const { firm, bytes, offset } = await setUp();
  await firm.services.files.put((await firm.rows(documents))[0], [bytes]);
  expect(await offset()).toBe(0);
});

test("a part is cleared after two weeks without a new byte", async () => {
  const { firm, bytes, offset, patch, partSizes } = await setUp();
  await patch(0, bytes.subarray(0, 10));
  firm.clockAheadMs = 13 * DAY_MS;
  expect(await offset()).toBe(10);
  firm.clockAheadMs = 15 * DAY_MS;
  await offset("clientOwner");
  expect(await partSizes()).toEqual([]);
});
