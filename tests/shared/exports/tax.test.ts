import { expect, test } from "vitest";
import { party, readingOf } from "#tests/support/examples.ts";
import { batchOf, datevBooks, missingIn, openExportBooks, rowsOf, SALE } from "./books.ts";

const atRate = (taxRate: string | null, net: number, tax: number) => ({
  lines: readingOf("EUR", [[net, tax]]).lines.map((line) => ({ ...line, taxRate })),
});

async function withDollarTax(books) {
  await books.addRate("2026-03-02", "USD", "2");
  const travel = await books.addCategory("Travel", "4660");
  await books.addInvoice(travel, [[10000, 700]], { currency: "USD", seller: party("Lakeside Inn") });
  return travel;
}

test("a journal keeps the tax on a purchase in another currency out of the input tax", async () => {
  const books = await openExportBooks();
  const travel = await withDollarTax(books);
  await books.addInvoice(travel, [[1000, 70]], { number: "R-2" });
  await books.addInvoice(travel, [[2000, 140]], { ...SALE, number: "S-1", currency: "USD" });
  expect(`${await books.write("hledger")}`.match(/\w+:Tax:.* EUR/g)).toEqual([
    "Assets:Tax:Foreign currency:USD  3.50 EUR",
    "Assets:Tax:Input  0.70 EUR",
    "Liabilities:Tax:Output  -0.70 EUR",
  ]);
});

test("DATEV asks whether the tax on a purchase in another currency is reclaimed", async () => {
  const books = await datevBooks();
  await withDollarTax(books);
  expect(missingIn(await books.plan("datev"))).toEqual([
    "Tax code for expenses at 7% in USD, or 0 if that tax cannot be reclaimed",
  ]);
  await books.setCode("datev", "expenseTax", "7/USD", "0");
  expect((await batchOf(books))[2].slice(0, 9).join(";")).toBe("53,50;H;EUR;;;;70000;4660;");
});

test.for([
  ["xero", "0", ["107.00", "0.00", "No VAT"]],
  ["xero", "Reduced", ["100.00", "7.00", "Reduced"]],
  ["quickbooks", "0", ["107.00", "0.00", "No VAT"]],
])("%s: with the code %s, a purchase with tax in dollars is %j", async ([program, code, expected]) => {
  const books = await openExportBooks();
  await withDollarTax(books);
  await books.setCode(program, "expenseTax", "7/USD", code);
  await books.setCode(program, "expenseTax", "0", "No VAT");
  const [row] = rowsOf(await books.write(program));
  const columns = program === "xero" ? "*UnitAmount TaxAmount *TaxType" : "*LineAmount LineTaxAmount LineTaxCode";
  expect(columns.split(" ").map((column) => row[column])).toEqual(expected);
});

test("tax with no stated rate takes the key of the rate that it comes to, not that of untaxed lines", async () => {
  const books = await datevBooks();
  const goods = await books.addCategory("Goods", "3300");
  await books.setCode("datev", "expenseTax", "", "0");
  await books.addInvoice(goods, [[1049, 73]], atRate(null, 1049, 73));
  await books.addInvoice(goods, [[500]], { number: "R-2", ...atRate(null, 500, 0) });
  expect((await batchOf(books)).slice(2).map((fields) => [fields[0], fields[8]])).toEqual([
    ["11,22", "8"],
    ["5,00", ""],
  ]);
});

test.for([
  ["7", 10000, 0, false],
  ["7", -10000, -1900, false],
  [null, 10000, 1234, false],
  ["7", 10000, 701, true],
  [null, -10000, -700, true],
])("DATEV, which works the tax out, at a rate of %s on %i with %i of tax", async ([rate, net, tax, isTaken]) => {
  const books = await datevBooks();
  await books.addInvoice(await books.addCategory("Goods", "3300"), [[net, tax]], atRate(rate, net, tax));
  expect((await books.plan("datev")).leftOut).toMatchObject(
    isTaken ? [] : [{ reason: expect.stringContaining("tax") }],
  );
  expect((await books.plan("xero")).leftOut).toEqual([]);
});

test("an automatic account in DATEV takes one rate only", async () => {
  const books = await datevBooks();
  const sales = await books.addCategory("Sales", "8400A", "income");
  await books.addInvoice(sales, [[1000, 190]], { ...SALE, ...atRate("19", 1000, 190) });
  await books.addInvoice(sales, [[1000, 190]], { ...SALE, number: "R-2", ...atRate("19.00", 1000, 190) });
  expect(await batchOf(books)).toHaveLength(4);
  await books.addInvoice(sales, [[1000, 70]], { ...SALE, number: "R-3" });
  await expect(books.write("datev")).rejects.toThrow(/8400 .* 19% and 7%/);
});

test("an automatic account in DATEV takes no tax that cannot be reclaimed", async () => {
  const books = await datevBooks();
  await books.setCode("datev", "account", await withDollarTax(books), "3300A");
  await books.setCode("datev", "expenseTax", "7/USD", "0");
  await expect(books.write("datev")).rejects.toThrow(/3300 .* cannot be reclaimed/);
});
