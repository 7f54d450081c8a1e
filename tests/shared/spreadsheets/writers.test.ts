import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { readWorkbook } from "#shared/readers/tables/workbook.ts";
import { csvOf } from "#shared/spreadsheets/csv.ts";
import { xlsxOf } from "#shared/spreadsheets/xlsx.ts";

test.for(["=1+1", "+1", "-1", "@SUM(A1)", " =1"])("in CSV, the text %j cannot start a formula", (text) => {
  expect(csvOf([[text, { decimal: "-1.50" }]])).toBe(`'${text},-1.50\r\n`);
});

test("CSV quotes what would split a cell, and takes another separator and decimal mark", () => {
  const row = ['a "b"', "c;=d", "e\nf", { decimal: "1.5" }];
  expect(csvOf([row], { separator: ";", decimalMark: "," })).toBe('"a ""b""";"c;=d";"e\nf";1,5\r\n');
  expect(csvOf([[{ decimal: "1.5" }]], { decimalMark: "," })).toBe('"1,5"\r\n');
});

test("a workbook keeps text as text and decimals as numbers, past column Z", () => {
  const texts = ["=1+1", "007", "<b> & Größe", ...Array(25).fill("x")];
  const bytes = xlsxOf([[...texts, { decimal: "-1234.56" }], ["bell\u0007"]]);
  expect(readWorkbook(bytes)[0].rows[0].cells).toEqual([...texts, "-1234.56"]);
  const xml = strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]);
  expect(xml).toContain('<c r="AC1" s="2"><v>-1234.56</v></c>');
  expect(xml).toContain("bell_x0007_");
  expect(xml).not.toContain("<f>");
});
