import { expect, test } from "vitest";
import { DAY_MS } from "#server/core.ts";
import { READ_DOCUMENT } from "#server/jobs/read-document.ts";
import { transactions } from "#shared/bank/tables.ts";
import { withdrawDocument } from "#shared/documents/commands.ts";
import { documents } from "#shared/documents/tables.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { readFile } from "#shared/readers/read-file.ts";
import { UnreadableFile } from "#shared/readers/reading.ts";
import { fixture } from "#tests/shared/readers/samples.ts";
import { eventually } from "#tests/support/eventually.ts";
import { sendDocument } from "#tests/support/files.ts";
import { type Firm, startFirm } from "#tests/support/firm.ts";
import { connect, follow } from "#tests/support/protocol-client.ts";

const INVOICE = fixture("ubl-invoice.xml");
const jobs = (firm: Firm) => firm.services.db.selectFrom("jobs").selectAll().execute();
const failing = () => Promise.reject(new Error("The disk is away"));

test("a client's e-invoice reaches a following accountant with its header and lines", async () => {
  const firm = await startFirm();
  const ben = await follow(firm, "accountant");
  await sendDocument(firm, "clientMember", INVOICE);
  await eventually(() => ben.rows(invoices)).toMatchObject([
    { number: "MW-2026-0412", direction: "expense", total: 60_780, warnings: [] },
  ]);
  expect(ben.rows(lines).reduce((sum, line) => sum + line.net + line.tax, 0)).toBe(60_780);
  expect(ben.rows(documents)).toMatchObject([{ status: "read", fileArrived: true }]);
  await eventually(() => jobs(firm)).toEqual([]);
});

test.for([
  ["a damaged file", INVOICE.slice(0, 900), /cut off/],
  ["a bank statement", fixture("camt053.xml"), /bank statement/],
])("%s is marked unreadable, with the reason", async ([, content, reason]) => {
  const firm = await startFirm();
  await sendDocument(firm, "clientMember", content);
  await eventually(() => firm.rows(documents)).toMatchObject([
    { status: "unreadable", problem: expect.stringMatching(reason) },
  ]);
  expect([...(await firm.rows(invoices)), ...(await firm.rows(transactions))]).toEqual([]);
});

test("a reason that quotes too much of the file, or what cannot be stored, is made to fit", async () => {
  const firm = await startFirm();
  firm.read = () => Promise.reject(new UnreadableFile(`Odd \0\ud800: ${"🧾".repeat(3000)}`));
  await sendDocument(firm, "clientMember", "odd");
  await eventually(async () => firm.errors.length > 0 || (await jobs(firm)).length === 0).toBe(true);
  expect(await firm.rows(documents)).toMatchObject([{ status: "unreadable", problem: expect.stringMatching(/^Odd /) }]);
});

test("a job that did not finish is done after a restart", async () => {
  const firm = await startFirm();
  firm.read = failing;
  await sendDocument(firm, "clientMember", INVOICE);
  await eventually(() => firm.errors).toContain("A job failed and will be retried");
  await firm.stop();

  firm.read = readFile;
  firm.clockAheadMs = DAY_MS;
  await firm.start();
  await eventually(() => firm.rows(invoices)).toHaveLength(1);
  await eventually(() => jobs(firm)).toEqual([]);
});

test("a document whose job is given up does not wait for ever", async () => {
  const firm = await startFirm();
  firm.read = failing;
  await sendDocument(firm, "clientMember", INVOICE);
  await eventually(() => firm.errors).not.toEqual([]);
  await firm.services.db
    .updateTable("jobs")
    .set({ attempts: READ_DOCUMENT.maxAttempts - 1 })
    .execute();
  firm.clockAheadMs = DAY_MS;
  await eventually(() => jobs(firm)).toEqual([]);
  expect(await firm.rows(documents)).toMatchObject([{ status: "unreadable" }]);
});

test("a document that is withdrawn while it is being read leaves no invoice", async () => {
  const firm = await startFirm();
  const dan = await connect(firm, "clientMember");
  firm.read = async (bytes) => {
    await dan.run(withdrawDocument, (await firm.rows(documents))[0]);
    return readFile(bytes);
  };
  await sendDocument(firm, "clientMember", INVOICE);
  await eventually(() => jobs(firm)).toEqual([]);
  expect([...(await firm.rows(documents)), ...(await firm.rows(invoices)), ...firm.errors]).toEqual([]);
});
