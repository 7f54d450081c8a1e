import { expect, test } from "vitest";
import { createCategory } from "#shared/categories/commands.ts";
import { codeIdFor } from "#shared/exports/codes.ts";
import { setExportCode } from "#shared/exports/commands.ts";
import { exportCodes } from "#shared/exports/tables.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { mergePartners } from "#shared/parties/merge.ts";
import { partners } from "#shared/parties/tables.ts";
import { setCategoryRule } from "#shared/suggestions/commands.ts";
import { categoryRules, ruleIdFor } from "#shared/suggestions/tables.ts";
import { openBooks } from "#tests/support/books.ts";
import { category, categoryId, invoiceReading, party } from "#tests/support/examples.ts";

const OLD_NAME = party("Old Mill", { aliases: ["The Mill"], taxIds: ["143/1/2"] });

async function twoPartners() {
  const books = await openBooks();
  const going = await books.enterInvoice(invoiceReading({ seller: OLD_NAME }));
  const staying = await books.enterInvoice(invoiceReading());
  return { ...books, going, id: going.partnerId, intoId: staying.partnerId };
}

test("the partner that stays takes the invoices, and is recognised by the other's names", async () => {
  const { run, all, enterInvoice, id, intoId } = await twoPartners();
  await run("accountant", mergePartners, { id, intoId });
  for (const seller of [OLD_NAME, party("old mill")]) await enterInvoice(invoiceReading({ seller }));
  expect(await all(partners)).toMatchObject([
    { aliases: ["Old Mill", "The Mill"], taxIds: ["DE294816375", "143/1/2"] },
  ]);
  expect(await all(invoices)).toMatchObject(Array(4).fill({ partnerId: intoId }));
});

test("it takes the other's rules, except where it has its own", async () => {
  const { run, all, id, intoId } = await twoPartners();
  for (const name of ["Food", "Fuel"]) await run("accountant", createCategory, category(name));
  for (const [partnerId, words, name] of [
    [id, "", "Fuel"],
    [id, "diesel", "Fuel"],
    [intoId, "", "Food"],
  ]) {
    await run("accountant", setCategoryRule, { partnerId, words, categoryId: categoryId(name), saw: null });
  }
  await run("accountant", mergePartners, { id, intoId });
  expect(Object.fromEntries((await all(categoryRules)).map((rule) => [rule.id, rule.categoryId]))).toEqual({
    [ruleIdFor(intoId, "")]: categoryId("Food"),
    [ruleIdFor(intoId, "diesel")]: categoryId("Fuel"),
  });
});

test("an invoice that was moved over by hand has no removed partner to go back to", async () => {
  const { run, get, editInvoice, going, id, intoId } = await twoPartners();
  await editInvoice(going, "partnerId", intoId);
  await run("accountant", mergePartners, { id, intoId });
  expect((await get(invoices, going.id)).asRead).toEqual({ partnerId: intoId });
});

test("of two merges in opposite directions, the second is refused", async () => {
  const { run, all, id, intoId } = await twoPartners();
  await run("accountant", mergePartners, { id, intoId });
  expect(await run("accountantAdmin", mergePartners, { id: intoId, intoId: id })).toMatchObject([{ code: "refused" }]);
  expect(await all(partners)).toMatchObject([{ id: intoId }]);
});

test("it takes the other's export codes, except where it has its own", async () => {
  const { run, all, id, intoId } = await twoPartners();
  for (const [subject, kind, value] of [
    [id, "creditor", "70001"],
    [id, "debtor", "10001"],
    [intoId, "debtor", "10002"],
  ]) {
    await run("accountant", setExportCode, { program: "datev", kind, subject, saw: "", value });
  }
  await run("accountant", mergePartners, { id, intoId });
  const codes = await all(exportCodes);
  expect(codes.map(({ subject, value }) => `${subject} ${value}`).sort()).toEqual([
    `${intoId} 10002`,
    `${intoId} 70001`,
  ]);
  expect(codes.map(codeIdFor)).toEqual(codes.map((code) => code.id));
});
