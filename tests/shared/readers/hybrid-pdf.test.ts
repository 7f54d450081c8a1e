import { expect, test } from "vitest";
import { readFile } from "#shared/readers/read-file.ts";
import { NeedsLayout, UnreadableFile } from "#shared/readers/reading.ts";
import { makePdf } from "./hybrid-pdf-sample.ts";
import { edit, fixture, readInvoice } from "./samples.ts";

const CII = fixture("cii-invoice.xml");
const UBL = fixture("ubl-invoice.xml");
const errorOf = (bytes) => readFile(bytes).catch((error) => error);

test.each([
  ["factur-x.xml", "list", CII],
  ["ZUGFeRD-invoice.xml", "branch", fixture("zugferd1-invoice.xml")],
  ["xrechnung.xml", "page", UBL],
  ["Rechnung 17", "list", CII],
] as const)("reads %s from the %s as if it stood alone", async (name, place, xml) => {
  const attached = { "a-timesheet.xml": "<Hours/>", "terms.txt": "No refunds", [name]: xml };
  expect(await readInvoice(makePdf({ attached, place, pages: ["One", "Two"] }))).toEqual(await readInvoice(xml));
});

test("finds a PDF after a mail gateway's preamble, and leaves the caller's bytes intact", async () => {
  const bytes = new Uint8Array(
    Buffer.concat([Buffer.from("\r\n\r\n"), makePdf({ attached: { "factur-x.xml": CII } })]),
  );
  const before = bytes.slice();
  expect(await readFile(bytes)).toEqual(await readInvoice(CII));
  expect(bytes).toEqual(before);
});

test("takes the invoice by its standard name, not an earlier one attached in support", async () => {
  const pdf = makePdf({ attached: { "advance.xml": UBL, "factur-x.xml": CII } });
  expect(await readInvoice(pdf)).toEqual(await readInvoice(CII));
});

test("warns when it cannot tell which of two invoices is meant", async () => {
  const { warnings } = await readInvoice(makePdf({ attached: { "a.xml": CII, "b.xml": UBL } }));
  expect(warnings).toEqual([expect.stringContaining("several different e-invoices")]);
});

test.each([
  ["a plain PDF", makePdf()],
  ["a PDF with a bank statement attached", makePdf({ attached: { "statement.xml": fixture("camt053.xml") } })],
  ["a PNG", Buffer.from("89504e470d0a1a0a0000000d", "hex")],
  ["a JPEG", Buffer.from("ffd8ffe00010", "hex")],
])("leaves %s to be read from its layout", async (_, bytes) => {
  const error = await errorOf(bytes);
  expect(error).toBeInstanceOf(NeedsLayout);
  expect(error.warnings).toEqual([]);
});

test("passes on why an attached invoice was of no use", async () => {
  const error = await errorOf(makePdf({ attached: { "factur-x.xml": edit(CII, "284.29", "284,29") } }));
  expect(error).toBeInstanceOf(NeedsLayout);
  expect(error.warnings).toEqual([expect.stringMatching(/factur-x\.xml.*284,29/)]);
});

test.each([
  ["password", makePdf({ locked: true })],
  ["damaged", makePdf().subarray(0, 60)],
])("refuses a PDF outright: %s", async (cause, bytes) => {
  const error = await errorOf(bytes);
  expect(error.constructor).toBe(UnreadableFile);
  expect(error.message).toContain(cause);
});
