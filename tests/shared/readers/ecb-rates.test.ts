import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readEcbRates } from "#shared/readers/ecb-rates.ts";
import { UnreadableFile } from "#shared/readers/reading.ts";

const DAILY = "Date, USD, JPY, CZK, IDR, \n16 March 2026, 1.0800, 161.64, 25.295, 16233.33, \n";
const HISTORY = "Date,USD,CYP,CZK,\n2026-03-16,1.08,N/A,25.295,\n2026-03-13,1.0912,N/A,25.1,\n";
const DAY = { date: "2026-03-16", perEuro: { USD: "1.08", JPY: "161.64", CZK: "25.295", IDR: "16233.33" } };

const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(`${text}`)])));
const read = (file, since?) => readEcbRates(typeof file === "string" ? strToU8(file) : file, since);

test.for([
  ["as published", DAILY],
  ["in its ZIP", zip({ "eurofxref.csv": DAILY })],
  ["zipped again on a Mac", zip({ "rates/eurofxref.csv": DAILY, "__MACOSX/rates/._eurofxref.csv": "\0" })],
  ["from an English spreadsheet", '\uFEFFDate,USD,JPY,CZK,IDR\r\n16-Mar-26,1.08,161.64,25.295,"16,233.33"\r\n,,,,\r\n'],
  ["from a German spreadsheet", "Kurse;;;;\r\nDate;USD;JPY;CZK;IDR\r\n16.03.2026;1,08;161,64;25,295;16.233,33\r\n"],
  [
    "as Unicode text",
    Buffer.from("\uFEFFdate\tusd\tjpy\tczk\tidr\n3/16/2026\t1.08\t161.64\t25.295\t16233.33", "utf16le"),
  ],
])("the day's rates %s", ([, file]) => {
  expect(read(file)).toEqual({ days: [DAY], warnings: [] });
});

test("the history comes oldest first, without the currencies that have no rate", () => {
  const days = [
    { date: "2026-03-13", perEuro: { USD: "1.0912", CZK: "25.1" } },
    { date: "2026-03-16", perEuro: { USD: "1.08", CZK: "25.295" } },
  ];
  expect(read(HISTORY).days).toEqual(days);
  expect(read(HISTORY, "2026-03-14").days).toEqual(days.slice(1));
  expect(read(`${HISTORY}Source: ECB\n`)).toEqual({ days, warnings: [expect.stringContaining("line 4")] });
});

test("a point is the decimal mark even where it could group thousands", () => {
  expect(read("Date,CZK\n2026-03-16,25.295").days[0].perEuro).toEqual({ CZK: "25.295" });
});

test.for([
  ["Date,USD\n03/02/2026,1.08", /could be 2026-02-03 or 2026-03-02/],
  ["Date;CZK\n2026-03-16;25,295", /could be 25295 or 25.295/],
  ["Date;USD;DKK\n16.03.2026;10.800;74.586", /"74.586" on line 2 cannot be a rate for DKK/],
  ["Date,USD\n2026-03-16,0", /"0" on line 2 cannot be a rate for USD/],
  ["Date,USD\n2026-03-16,-1.08", /cannot be a rate/],
  ["Date,USD\n2026-02-30,1.08", /"2026-02-30" on line 2 is not a date/],
  ["Date,USD\n2026-03-16,1.08\n2026-03-16,1.09", /Line 3 repeats 2026-03-16/],
  ["Date,USD,USD\n2026-03-16,1.08,1.09", /Two columns/],
  [`${HISTORY}2026-03-12,1.0`, /Line 4 .* cut off/],
  ["Date,USD\n", /no rates/],
  ["Date,Amount\n2026-03-16,12.50", /no header/],
  [zip({ "a.csv": DAILY }).subarray(0, 60), /damaged/],
  [zip({ "a.csv": DAILY, "b.csv": HISTORY }), /several/],
  [zip({ "xl/workbook.xml": "<workbook/>" }), /workbook/],
])("bad file %# is refused with its cause", ([file, cause]) => {
  expect(() => read(file)).toThrow(UnreadableFile);
  expect(() => read(file)).toThrow(cause);
});
