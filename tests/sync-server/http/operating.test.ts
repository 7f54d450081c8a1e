import { expect, test } from "vitest";
import { openServices } from "#server/open-services.ts";
import { startServer } from "#server/server.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { documents } from "#shared/documents/tables.ts";
import { CLOSE } from "#shared/sync/protocol.ts";
import { upload } from "#tests/support/examples.ts";
import { startEmpty, startFirm } from "#tests/support/firm.ts";
import { HttpClient } from "#tests/support/http-client.ts";
import { connect, envelope } from "#tests/support/protocol-client.ts";

test("/healthz follows the database", async () => {
  const firm = await startEmpty();
  const ask = () => new HttpClient(firm).request("GET", "/healthz");
  expect(await ask()).toMatchObject({ status: 200, json: { status: "ok" } });
  await firm.services.db.schema.alterTable("facts").renameTo("away").execute();
  expect(await ask()).toMatchObject({ status: 503, json: { status: "no database" } });
  await firm.services.db.schema.alterTable("away").renameTo("facts").execute();
  expect((await ask()).status).toBe(200);
});

test.for([
  ["https://books.example.com", "max-age=31536000"],
  ["https://localhost:4400", null],
  ["http://books.example.com", null],
])("at %s, HSTS is %s, and the policy allows nothing inline", async ([publicUrl, hsts]) => {
  const { headers } = await new HttpClient(await startEmpty({ publicUrl })).request("GET", "/api/nothing");
  expect(headers.get("strict-transport-security")).toBe(hsts);
  expect(headers.get("content-security-policy")).toMatch(/^default-src 'none';(?!.*'unsafe-)/);
});

test("a stop lets the commit under way finish and be answered", async () => {
  const firm = await startFirm();
  await firm.stop();
  firm.services = await openServices(firm.services.settings, firm.services.logger);
  const server = await startServer(firm.services, { clientFolder: firm.folder, read: firm.read });
  firm.url = server.url;
  const ben = await connect(firm, "accountant");
  let stopped;
  firm.services.cluster = {
    ...firm.services.cluster,
    async lock() {
      stopped ??= server.stop(60_000);
      await expect(fetch(`${firm.url}/healthz`)).rejects.toThrow();
    },
  };
  expect(await ben.push(envelope(uploadDocument, upload("A receipt")))).toMatchObject([{ problems: [] }]);
  expect(await ben.closed).toBe(CLOSE.restarting);
  await stopped;
  expect(await firm.rows(documents)).toHaveLength(1);
});
