import { expect, test } from "vitest";
import { readHistory, readLines } from "#shared/readers/history.ts";
import { UnreadableFile } from "#shared/readers/reading.ts";

const HEADER = "date,partner,description,amount,category";
const ROW = '2025-03-14,Müller,"Paper, white",1234.50,Office';
const EXAMPLE = {
  date: "2025-03-14",
  partner: "Müller",
  description: "Paper, white",
  amount: "1234.5",
  category: "Office",
};

test.each([
  ["commas", Buffer.from(`${HEADER}\n${ROW}`)],
  ["UTF-16", Buffer.from(`\uFEFF${HEADER}\r\n${ROW}\r\n`, "utf16le")],
  ["a title, empty rows and a repeated header", Buffer.from(`Books; 2025\n\n${HEADER}\n,,,,\n${ROW}\n${HEADER}\n`)],
  ["padded cells", Buffer.from(`${HEADER}\n2025-03-14 , Müller, "Paper,\n white" , 1234.50, Office`)],
  [
    "semicolons, in another order",
    Buffer.from("Category;AMOUNT;Date;Note;Partner;Description\nOffice;1.234,50;14.03.2025;x;Müller;Paper, white"),
  ],
  ["a declared separator", Buffer.from(`sep=^\n${HEADER.replaceAll(",", "^")}\n${Object.values(EXAMPLE).join("^")}`)],
])("reads %s", (_, bytes) => {
  expect(readHistory(bytes)).toEqual({ examples: [EXAMPLE], warnings: [] });
});

test.each([
  ["", /empty/],
  ["\0\x01\x02\x03\x04", /not a text file/],
  [ROW, /no header row/],
  ["date,partner,description,amount", /no column "category"/],
  [`${HEADER},Amount`, /Two columns are named "amount"/],
  [`${HEADER}\n${ROW}\n2025-03-15,A,B,1,50,Office`, /Line 3 has 6 cells/],
  [`${HEADER}\n2025-03-15,A,"two\nlines",1,Office\n2025-03-15,"A,B,1,Office\n${ROW}`, /Line 4 has a quotation mark/],
])("refuses %j", (text, message) => {
  expect(() => readHistory(Buffer.from(text))).toThrow(UnreadableFile);
  expect(() => readHistory(Buffer.from(text))).toThrow(message);
});

test("names every row that it leaves out or reads in part", () => {
  const { examples, warnings } = readHistory(Buffer.from(`${HEADER}\n01/02/2025,A,,1,\nsoon,B,,lots,Rent`));
  expect(examples).toEqual([{ date: null, partner: "B", description: "", amount: "0", category: "Rent" }]);
  expect(warnings).toEqual([
    expect.stringMatching(/date cannot be read.*line 3 \("soon"\)/),
    expect.stringMatching(/dates are ambiguous: "01\/02\/2025" on line 2/),
    expect.stringMatching(/amount cannot be read.*line 3 \("lots"\)/),
    "Left out for lack of a category: line 2.",
  ]);
});

test("keeps every line to be categorized", () => {
  const { lines, warnings } = readLines(Buffer.from("date,partner,description,amount\n,A\n,A,,\n,,,5"));
  expect(lines.map((line) => line.partner)).toEqual(["A", "A", ""]);
  expect(warnings).toEqual([expect.stringMatching(/Fewer cells.*line 2/)]);
});

test("joins spellings of one category, and says so", () => {
  const rows = ["RENT.", "Rent", "Rent", "4.10", "41.0"].map((category) => `,A,,1,${category}`);
  const { examples, warnings } = readHistory(Buffer.from([HEADER, ...rows].join("\n")));
  expect(examples.map((example) => example.category)).toEqual(["Rent", "Rent", "Rent", "4.10", "41.0"]);
  expect(warnings).toEqual([expect.stringContaining('"RENT." as "Rent"')]);
});
