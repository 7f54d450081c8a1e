import { strToU8, zipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { runDailyRates } from "#server/rates/daily-rates.ts";
import { uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { recordInvoice } from "#shared/invoices/record.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { referenceRates } from "#shared/rates/tables.ts";
import { eventually } from "#tests/support/eventually.ts";
import { readingOf, upload } from "#tests/support/examples.ts";
import { populate, startEmpty, startFirm } from "#tests/support/firm.ts";
import { mockService } from "#tests/support/mock-service.ts";

const serving =
  (...rows: string[]) =>
  (response) =>
    response.end(zipSync({ "eurofxref-hist.csv": strToU8(["Date,USD,", ...rows].join("\n")) }));
const today = () => serving(`${new Date().toISOString().slice(0, 10)},1.08,`);

/** Starts on 2 March at nine. */
async function fetching(respond) {
  const [firm, ecb] = [await startFirm(), await mockService(respond)];
  let now = "2026-03-02T09:00Z";
  const runner = runDailyRates({ ...firm.services, now: () => new Date(now) }, ecb.url);
  onTestFinished(() => runner.stop());
  async function at(time: string) {
    now = `2026-${time}Z`;
    await runner.drain();
  }
  await runner.drain();
  return { firm, ecb, at };
}

test("nothing is fetched unless the operator asks", async () => {
  const ecb = await mockService(today());
  const firm = await startFirm({ ratesUrl: ecb.url });
  await firm.restart();
  expect([...ecb.requests, ...(await firm.rows(referenceRates))]).toEqual([]);
});

test("workspaces that are made later get the rates too, as the system's work", async () => {
  const ecb = await mockService(today());
  const firm = await startEmpty({ fetchRates: true, ratesUrl: ecb.url });
  await eventually(() => ecb.requests).toHaveLength(1);
  await populate(firm);
  await eventually(() => firm.services.db.selectFrom("referenceRates").selectAll().execute()).toHaveLength(2);
  expect((await firm.log()).at(-1)).toMatchObject({ name: "rates.import", userId: null });
});

test("recent rates are fetched once a day, after they are published, and convert what was waiting", async () => {
  const { firm, ecb, at } = await fetching(serving("2026-02-20,1.1,", "2020-01-02,1.2,"));
  const file = upload("dollars");
  await firm.record(uploadDocument, file);
  await firm.record(recordInvoice, { documentId: documentIdFor(file.sha256), reading: readingOf("USD", [[10_000]]) });
  expect(await firm.rows(referenceRates)).toMatchObject([{ date: "2026-02-20" }]);

  ecb.respond = serving("2026-03-02,1.08,", "2026-02-20,1.1,");
  const fetches = [];
  for (const time of ["03-02T15:59", "03-02T16:00", "03-03T15:59", "03-03T16:01"]) {
    await at(time);
    fetches.push(ecb.requests.length);
  }
  expect(fetches).toEqual([1, 2, 2, 3]);
  expect(await firm.rows(invoices)).toMatchObject([{ baseTotal: 9259 }]);
  expect((await firm.log()).filter(({ name }) => name === "rates.import")).toHaveLength(2);
});

test.for([
  ["an error", (response) => response.writeHead(503).end()],
  ["a web page", (response) => response.end("<html>Back soon</html>")],
  ["a cut connection", (response) => response.destroy()],
  ["an oversized answer", (response) => response.end(Buffer.alloc(11 * 1024 * 1024))],
])("%s is logged, and the fetch is repeated an hour later", async ([, respond]) => {
  const { firm, ecb, at } = await fetching(respond);
  ecb.respond = serving("2026-02-27,1.08,");
  await at("03-02T09:59");
  expect(await firm.rows(referenceRates)).toEqual([]);
  await at("03-02T10:00");
  expect(await firm.rows(referenceRates)).toHaveLength(1);
  expect(firm.errors).toEqual(["The exchange rates could not be updated"]);
});

test("a source that never answers holds up neither starting nor stopping", async () => {
  const ecb = await mockService(() => {});
  const firm = await startFirm({ fetchRates: true, ratesUrl: ecb.url });
  await eventually(() => ecb.requests).toHaveLength(1);
  await firm.stop();
  expect(firm.errors).toEqual([]);
});
