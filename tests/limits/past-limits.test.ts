import { deflateSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readAnyFile } from "#server/reading/read-any-file.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { checkPictureSize } from "#shared/files/picture-size.ts";
import { typedAmount } from "#shared/money/typed.ts";
import { readEcbRates } from "#shared/readers/ecb-rates.ts";
import { checkStreamSizes } from "#shared/readers/pdf/stream-sizes.ts";
import { splitRows } from "#shared/readers/tables/rows.ts";
import { makePdf } from "#tests/shared/readers/hybrid-pdf-sample.ts";
import { edit, fixture, readInvoice, readStatements, refusalOf } from "#tests/shared/readers/samples.ts";
import { workbook } from "#tests/shared/readers/statement/workbook-sample.ts";
import { payment, statement, statementFile } from "#tests/support/examples.ts";
import { startFirm } from "#tests/support/firm.ts";
import { connect, envelope } from "#tests/support/protocol-client.ts";

const MB = 1024 * 1024;
const MT940 = ":20:1\n:25:1\n:60F:C260101EUR0,\n";
const many = (times, write) => Array.from({ length: times }, (_, index) => write(index)).join("");

function workbookOf(rows: string, text = "") {
  const sheet = strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`);
  return zipSync({ ...unzipSync(workbook({ A: [[text]] })), "xl/worksheets/s0.xml": sheet }, { level: 1 });
}

test.each([
  ["200 attributes", () => `<a${many(201, (index) => ` b${index}=""`)}/>`],
  ["100 levels", () => "<a>".repeat(101)],
  [
    "2,000 tax rates",
    () => edit(fixture("ubl-invoice.xml"), "<cac:TaxSubtotal>", `${"<cac:TaxSubtotal/>".repeat(2000)}$&`),
  ],
  ["2,000,000 lines", () => `a${"\n".repeat(2_000_000)}b`],
  ["Line 2 has more than 100,000 characters", () => `Date,Amount\n${",".repeat(100_001)}`],
  ["Line 3 has more than 100,000 characters", () => `Date,Amount\n\n"${"a\n".repeat(50_001)}",1`],
  ["Line 4 has more than 100,000 characters", () => `${MT940}:61:${"1".repeat(100_000)}`],
  ["150,000 rows", () => "a,b\n".repeat(150_001)],
  ["5,000,000 cells", () => workbookOf('<row><c r="GR1"><v>1</v></c></row>'.repeat(25_001))],
  ["52,428,800 characters", () => workbookOf('<row><c t="s"><v>0</v></c></row>'.repeat(600), "a".repeat(90_000))],
  [
    "10,000 parts",
    () =>
      zipSync(Object.fromEntries(Array.from({ length: 10_001 }, (_, name) => [name, new Uint8Array()])), { level: 0 }),
  ],
  ["1,000 statements", () => MT940.repeat(1001)],
  ["50,000 transactions", () => (MT940 + ":61:260101C1,N\n".repeat(25_001)).repeat(2)],
  ["50,000 transactions", () => `<OFX><STMTRS>${"<STMTTRN>".repeat(50_001)}</OFX>`],
  ["50,000 transactions", () => `!Type:Bank\n${"T1\n^\n".repeat(50_001)}`],
  ["150,000 amounts", () => `!Type:Bank\nD2026-01-01\nT1\n${"$1\n".repeat(150_000)}^`],
  ["attached XML has more than 50 MB", () => makePdf({ attached: { "a.xml": `<a/>${" ".repeat(50 * MB)}` } })],
])("a refusal names the limit: %s", async (limit, make) => {
  expect(await refusalOf(make())).toContain(limit);
});

test("a spreadsheet's empty rows do not count as rows", () => {
  expect(splitRows(`a,b\n${",\n".repeat(150_001)}c,d`).map(({ line }) => line)).toEqual([1, 150_003]);
});

test("an open quotation mark is named as the cause, however much follows it", async () => {
  expect(await refusalOf(`Date,Amount\n"${"a,1\n".repeat(50_000)}`)).toContain("Line 2 has a quotation mark");
});

test("texts on which patterns used to backtrack are read", async () => {
  const csv = await readStatements(`Date,Text,Amount\n2026-01-31,1${"abc".repeat(30_000)},1.50`);
  const mt940 = await readStatements(`${MT940}:61:260101C1,50NTRF//${"1".repeat(99_000)} x`);
  for (const { statements } of [csv, mt940]) expect(statements[0].transactions).toMatchObject([{ amount: 150 }]);
  const marks = edit(fixture("ubl-invoice.xml"), "<cbc:ID>", `$&${"\u0301\u0316".repeat(500_000)}`);
  expect((await readInvoice(marks)).number).toHaveLength(300);
});

test("a PDF's stream is measured without being kept", async () => {
  const megabyte = deflateSync(Buffer.alloc(MB), { finishFlush: 3 });
  const stream = (mb) => [
    Buffer.from("stream\n"),
    megabyte,
    ...Array(mb - 1).fill(megabyte.subarray(2)),
    Buffer.from("\nendstream\n"),
  ];
  await expect(checkStreamSizes(Buffer.concat(stream(260)))).rejects.toThrow("250 MB");
  await expect(checkStreamSizes(Buffer.from(`stream\n${"not packed ".repeat(50_000)}`))).resolves.toBeUndefined();
});

test("a PDF's words are counted as they come", async () => {
  const pdf = makePdf({ pages: [`a) Tj ${"0 -0.001 Td (Total) Tj ".repeat(100_001)}(b`] });
  await expect(readAnyFile(pdf)).rejects.toThrow("100,000 words");
});

test("the other readers name their limits too", () => {
  expect(() => readEcbRates(zipSync({ "a.csv": new Uint8Array(11 * MB) }, { level: 1 }))).toThrow("10 MB");
  expect(() => readEcbRates(strToU8(`Date${",USD".repeat(201)}`))).toThrow("200 columns");
  expect(() => typedAmount("$".repeat(101), "EUR")).toThrow("100 characters");
  expect(() => checkPictureSize({ width: 1, height: 65_536 })).toThrow("65,535");
  expect(() => checkPictureSize({ width: 12_000, height: 10_000 })).not.toThrow();
});

test("a command past a limit gets a verdict that names it, and the next one runs", async () => {
  const firm = await startFirm();
  const client = await connect(firm, "accountant");
  const half = statement(Array(25_001).fill(payment({})));
  const inputs = [
    JSON.parse("[".repeat(33) + "]".repeat(33)),
    Array(100_000).fill({}),
    Array(1_000_001).fill(0),
    statementFile("large", half, half),
    statementFile("small", statement([payment({})])),
  ];
  const verdicts = await client.push(...inputs.map((input) => envelope(importStatement, input)));
  expect(verdicts.map(({ problems }) => problems[0]?.reason)).toEqual([
    ...["32 levels", "100,000 records", "1,000,000 values", "50,000 transactions"].map((limit) =>
      expect.stringContaining(limit),
    ),
    undefined,
  ]);
  expect(firm.errors).toEqual([]);
});
