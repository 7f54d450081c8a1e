import { expect, test } from "vitest";
import { createCashCategory, editTransactions } from "#shared/bank/edit.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { cashTotals, transactions } from "#shared/bank/tables.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { newId } from "#shared/values/id.ts";
import { DOLLARS, openMonth } from "#tests/support/closing.ts";
import { payment, statement, statementFile } from "#tests/support/examples.ts";

test("the cash totals are the sums of the transactions, through imports, categories, rates and undone imports", async () => {
  const books = await openMonth();
  const tolls = { id: newId(), name: "Tolls", code: null, direction: "expense", type: null };
  await books.run("accountant", createCashCategory, tolls);
  const categorize = (row) =>
    books.run("accountant", editTransactions, { edits: [editOf(row, "cashCategoryId", tolls.id)] });
  const keyOf = ({ month, cashCategoryId }) => `${month}${cashCategoryId ? " tolls" : ""}`;

  async function expectTotals(expected: Record<string, number>, lackingRate: string[] = []) {
    const [totals, sums] = [await books.all(cashTotals), {}];
    for (const row of await books.all(transactions)) sums[keyOf(row)] = (sums[keyOf(row)] ?? 0) + (row.baseAmount ?? 0);
    expect(Object.fromEntries(totals.map((row) => [keyOf(row), row.amount]))).toEqual(expected);
    expect(sums).toEqual(expected);
    expect(totals.filter(({ unconverted }) => unconverted !== 0).map(keyOf)).toEqual(lackingRate);
  }

  const [toll, sale, march] = [await books.payInFebruary(-250), await books.payInFebruary(1000), await books.pay(-7)];
  const abroad = await books.payInFebruary(-333, DOLLARS);
  await expectTotals({ "2026-02": 750, "2026-03": -7 }, ["2026-02"]);
  for (const row of [toll, abroad]) await categorize(row);
  await expectTotals({ "2026-02": 1000, "2026-02 tolls": -250, "2026-03": -7 }, ["2026-02 tolls"]);
  await books.setDollar("0.9");
  await expectTotals({ "2026-02": 1000, "2026-02 tolls": -550, "2026-03": -7 });
  for (const row of [toll, sale, march]) await books.unimport(row, 1);
  await expectTotals({ "2026-02 tolls": -300 });
  await books.setDollar(null);
  await expectTotals({ "2026-02 tolls": 0 }, ["2026-02 tolls"]);
  await books.unimport(abroad, 1);
  await expectTotals({});
});

test("one file's transactions each take their own day's rate, and go into their own month", async () => {
  const books = await openMonth();
  await books.setDollar("0.5", "2026-02-01");
  await books.setDollar("0.9", "2026-02-20");
  const on = (date) => payment({ date, amount: -101 });
  const dollars = ["2026-02-01", "2026-02-20", "2026-02-01", "2026-03-01"].map(on);
  const file = statementFile("both", statement(dollars, DOLLARS), statement(["2026-02-01", "2026-03-01"].map(on)));
  expect(await books.run("accountant", importStatement, file)).toEqual([]);
  const totals = (await books.all(cashTotals)).map(({ month, amount, unconverted }) => [month, amount, unconverted]);
  expect(totals.sort()).toEqual([
    ["2026-02", -51 - 91 - 51 - 101, 0],
    ["2026-03", -101, 101],
  ]);
  await books.unimport((await books.all(transactions))[0]);
  expect(await books.all(cashTotals)).toEqual([]);
});
