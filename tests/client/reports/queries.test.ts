import { afterAll, beforeAll, expect, test } from "vitest";
import { fillListings, runQuery } from "#client/copy/stored-listings.ts";
import { scopeTo } from "#client/queries/books.ts";
import {
  firstItems,
  invoicesAtRate,
  invoicesInCategory,
  invoicesOwed,
  transactionsInCategory,
} from "#client/reports/item-queries.ts";
import { ageTotals, categoryTotals, monthTotals, omissions, taxTotals } from "#client/reports/queries.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { createCategory } from "#shared/categories/commands.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { editLines } from "#shared/invoices/edit.ts";
import { setRate } from "#shared/rates/commands.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { TABLES } from "#shared/records/tables.ts";
import { rounded } from "#shared/reports/evaluate.ts";
import { figuresOf } from "#shared/reports/figures.ts";
import { newId } from "#shared/values/id.ts";
import { ENTITY_ID, openBooks } from "#tests/support/books.ts";
import { emptyCopy } from "#tests/support/copy.ts";
import {
  category,
  categoryId,
  ENTITY,
  party,
  payment,
  readingOf,
  statement,
  statementFile,
} from "#tests/support/examples.ts";

const MARCH = { from: "2026-03-01", to: "2026-03-31" };
const RENT = categoryId("Rent");
let db;

beforeAll(async () => {
  db = await emptyCopy();
});
afterAll(() => db.destroy());

/** Makes the same books in a new workspace of the copy, and returns the way to query them. */
async function copyOfBooks() {
  const books = await openBooks();
  await books.run("accountant", createCategory, category("Rent"));
  await books.run("accountant", setRate, {
    date: "2026-03-02",
    fromCurrency: "EUR",
    toCurrency: "USD",
    value: "1.08",
    saw: null,
  });
  async function rent(currency, net, details = {}) {
    const invoice = await books.enterInvoice(readingOf(currency, [[net, net / 10]], { number: newId(), ...details }));
    const [line] = await books.linesOf(invoice);
    await books.run("accountant", editLines, { edits: [editOf(line, "categoryId", RENT)] });
    return invoice;
  }
  await rent("EUR", 50000, { number: "A", issueDate: "2026-02-20", deliveryDate: "2026-03-31", dueDate: "2026-04-30" });
  await rent("EUR", 50000, { number: "A" });
  await rent("EUR", 2000, { creditNote: true, dueDate: "2026-03-31" });
  const dollars = await rent("USD", 10000, { dueDate: "2026-03-30" });
  await rent("GBP", 100);
  await rent("EUR", 100, { issueDate: null });
  await books.editInvoice(await rent("EUR", 100), "voided", true);
  await books.enterInvoice(readingOf("EUR", [[700, 49]], { seller: party(ENTITY.name, ENTITY), buyer: party("Café") }));
  const payments = [payment(), payment({ date: "2026-03-20", amount: 1000 })];
  await books.run("accountant", importStatement, statementFile("March", statement(payments)));

  const workspaceId = newId();
  for (const table of TABLES) {
    const rows = (await books.all(table)).map((row) =>
      table.name === "invoices" && row.id === dollars.id ? { ...row, settled: -5500 } : row,
    );
    await new SqlRows(db, workspaceId).write(rows.map((row) => ({ table: table.name, id: row.id, row })));
  }
  while (await fillListings(db, workspaceId));
  return async (query) => (await runQuery(db, scopeTo(workspaceId, query))).rows;
}

test("totals count credit notes and foreign currency, and say what they leave out", async () => {
  const ask = await copyOfBooks();
  expect(await ask(categoryTotals({ ...MARCH, entityId: ENTITY_ID }))).toEqual([
    { categoryId: RENT, amount: -50000 + 2000 - 9259 },
    { categoryId: null, amount: 700 },
  ]);
  expect(await ask(categoryTotals({ ...MARCH, entityId: newId() }))).toEqual([]);
  expect(await ask(omissions("invoices", MARCH))).toEqual(
    ["duplicate", "noRate", "undated"].map((reason) => ({ reason, items: 1 })),
  );
});

test("a drill-down adds up to its cell, even when it is cut short", async () => {
  const ask = await copyOfBooks();
  expect((await ask(firstItems(invoicesInCategory(MARCH, RENT), 9))).map(({ amount }) => amount).sort()).toEqual([
    -50000, -9259, 2000,
  ]);
  expect(await ask(firstItems(invoicesInCategory(MARCH, RENT), 1))).toMatchObject([{ items: 3, total: -57259 }]);
  const taxes = await ask(taxTotals(MARCH));
  expect(taxes).toContainEqual({ direction: "expense", rate: "7", net: -57259, tax: -5000 + 200 - 926 });
  for (const { direction, rate, tax } of taxes) {
    expect(await ask(firstItems(invoicesAtRate(MARCH, direction, rate, "tax"), 1))).toMatchObject([{ total: tax }]);
  }
});

test("the category of a deleted line is shown as unassigned", async () => {
  const ask = await copyOfBooks();
  const layout = { lines: [], assignments: [{ categoryId: RENT, lineId: newId() }] };
  const { unassigned, uncategorized, all } = figuresOf(layout, await ask(monthTotals("invoices", MARCH)), MARCH, "EUR");
  expect([unassigned, uncategorized, all].map((value) => rounded(value, "amount", "EUR"))).toEqual([
    "-572.59",
    "7.00",
    "-565.59",
  ]);
});

test("clients' monthly cash totals equal the accountants' transactions", async () => {
  const ask = await copyOfBooks();
  for (const source of ["transactions", "cashTotals"] as const) {
    expect(await ask(monthTotals(source, MARCH))).toEqual([{ month: "2026-03", categoryId: null, amount: 550 }]);
    expect(await ask(omissions(source, MARCH))).toEqual([]);
  }
  const early = transactionsInCategory({ ...MARCH, to: "2026-03-10" }, null);
  expect(await ask(firstItems(early, 9))).toMatchObject([{ amount: -450, total: -450 }]);
});

test("unpaid shares are aged by their due date, in the base currency", async () => {
  const ask = await copyOfBooks();
  const scope = { direction: "expense", today: "2026-04-30" } as const;
  const totals = await ask(ageTotals(scope));
  expect(Object.fromEntries(totals.map(({ age, amount }) => [age, amount]))).toEqual({ 0: -55000, 1: 2200, 2: -5093 });
  expect(await ask(firstItems(invoicesOwed(scope, totals[0].partnerId, 2), 1))).toMatchObject([{ total: -5093 }]);
  expect(await ask(firstItems(invoicesOwed(scope, totals[0].partnerId, null), 1))).toMatchObject([{ total: -57893 }]);
});
