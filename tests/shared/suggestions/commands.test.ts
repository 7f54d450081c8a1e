import { expect, test } from "vitest";
import { createCategory } from "#shared/categories/commands.ts";
import { categories } from "#shared/categories/tables.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { editLines } from "#shared/invoices/edit.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { importHistory, recordProposals, setCategoryRule } from "#shared/suggestions/commands.ts";
import { ruleFor } from "#shared/suggestions/rules.ts";
import { categoryRules, pastLines } from "#shared/suggestions/tables.ts";
import { newId } from "#shared/values/id.ts";
import { openBooks } from "#tests/support/books.ts";
import { category, categoryId, invoiceReading } from "#tests/support/examples.ts";

const [FOOD, FUEL] = ["Food", "Fuel"].map(categoryId);
const past = (name, amount = 500) => ({ date: null, partner: "Mill", description: "", amount, category: name });

async function withCategories() {
  const books = await openBooks();
  await books.run("accountant", createCategory, { ...category("Food"), code: "5100" });
  await books.run("accountant", createCategory, category("Fuel"));
  return books;
}

test("a rule that a colleague set unseen is a conflict, and a rule can be removed", async () => {
  const { run, all } = await withCategories();
  const rule = { partnerId: null, words: "Oil", categoryId: FOOD, saw: null };
  await run("accountant", setCategoryRule, rule);
  const [conflict] = await run("accountantAdmin", setCategoryRule, { ...rule, words: "oil", categoryId: FUEL });
  expect(conflict.reason).toBe("accountant had already made the rule “Any partner, with “Oil”: always Food”.");
  await run("accountantAdmin", setCategoryRule, conflict.useMine);
  expect(await all(categoryRules)).toMatchObject([{ categoryId: FUEL }]);
  await run("accountant", setCategoryRule, { ...rule, categoryId: null, saw: FUEL });
  expect(await run("accountant", setCategoryRule, { ...rule, words: "?" })).toMatchObject([{ code: "invalid" }]);
  expect(await all(categoryRules)).toEqual([]);
});

test.for([
  ["mill", "Diesel, 40 l", "mill diesel"],
  ["mill", "Rent", "mill"],
  ["other", "RENTAL of a van", "rent"],
  ["other", "Rent of the café", "cafe rent"],
  ["other", "Current account", undefined],
])("for %s and “%s”, the rule is %s", ([partnerId, description, id]) => {
  const rules = [
    [null, "rent"],
    [null, "cafe rent"],
    ["mill", ""],
    ["mill", "diesel"],
  ].map(([partner, words]) => ({
    id: `${partner ?? ""} ${words}`.trim(),
    partnerId: partner,
    words,
    categoryId: FOOD,
    setBy: null,
  }));
  expect(ruleFor(rules, { partnerId, description })?.id).toBe(id);
});

test("earlier books find categories by name or code, add the rest, and add nothing twice", async () => {
  const { run, all } = await withCategories();
  const lines = [past("FOOD"), past("food"), past("5100", 7), past("Catering", -900)];
  await run("accountant", importHistory, { lines: lines.slice(0, 1) });
  await run("accountant", importHistory, { lines });
  const learned = (await all(pastLines)).map((line) => line.categoryId);
  expect(learned.sort()).toEqual([FOOD, FOOD, FOOD, categoryId("Catering")].sort());
  expect((await all(categories)).filter(({ id }) => id !== FOOD && id !== FUEL)).toMatchObject([
    { name: "Catering", direction: "income" },
  ]);
});

test("a column that cannot be categories is refused", async () => {
  const { run } = await openBooks();
  const lines = Array.from({ length: 501 }, (_, index) => past(`Receipt ${index}`));
  expect(await run("accountant", importHistory, { lines })).toMatchObject([{ code: "refused" }]);
});

test("proposals fill no field, and pass over chosen lines, other invoices' lines and unknown categories", async () => {
  const { run, get, enterInvoice, linesOf } = await withCategories();
  const [invoice, other] = [await enterInvoice(invoiceReading()), await enterInvoice(invoiceReading())];
  const [open, chosen, third] = await linesOf(invoice);
  await run("accountant", editLines, { edits: [editOf(chosen, "categoryId", FOOD)] });
  const lines = [open, chosen, ...(await linesOf(other))].map(({ id }) => ({ id, categoryId: FUEL }));
  lines.push({ id: third.id, categoryId: newId() });
  await run("system", recordProposals, { invoiceId: invoice.id, header: { total: 1 }, lines });

  expect(await get(invoices, invoice.id)).toEqual({ ...invoice, proposals: { total: 1 } });
  expect((await linesOf(invoice)).map((line) => [line.categoryId, line.proposedCategoryId])).toEqual([
    [null, FUEL],
    [FOOD, null],
    [null, null],
  ]);
  expect(await linesOf(other)).toMatchObject(Array(3).fill({ proposedCategoryId: null }));
});
