import { expect } from "vitest";
import { createCategory } from "#shared/categories/commands.ts";
import { reviewMonth } from "#shared/closing/checks.ts";
import { closeMonth, reopenMonth } from "#shared/closing/commands.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { editLines } from "#shared/invoices/edit.ts";
import { invoices } from "#shared/invoices/tables.ts";
import { setRate } from "#shared/rates/commands.ts";
import { Draft } from "#shared/records/draft.ts";
import { TABLES } from "#shared/records/tables.ts";
import { newId } from "#shared/values/id.ts";
import { openBank } from "./bank.ts";
import { category, readingOf } from "./examples.ts";

/** The last month that has ended by the books' clock. */
export const FEBRUARY = "2026-02";
export const IN_FEBRUARY = "2026-02-10";
export const GOODS = category("Goods");
export const DOLLARS = { accountNumber: "Dollars", currency: "USD" };

/** Books with short ways to get February ready, to close it and to reopen it. */
export async function openMonth() {
  const books = await openBank();
  const { run, rows, linesOf } = books;
  await run("accountant", createCategory, GOODS);

  const review = (month = FEBRUARY, say = undefined) => reviewMonth(new Draft(rows), month, say);
  const editLine = async (invoice, field, value, by = "accountant") =>
    run(by, editLines, { edits: [editOf((await linesOf(invoice))[0], field, value)] });

  return {
    ...books,
    review,
    editLine,
    /** An expense of February with one line, which has its category. */
    async expense(net: number, tax = 0, details = {}) {
      const reading = readingOf("EUR", [[net, tax]], { number: newId(), issueDate: IN_FEBRUARY, ...details });
      const invoice = await books.enterInvoice(reading);
      expect(await editLine(invoice, "categoryId", GOODS.id)).toEqual([]);
      return books.get(invoices, invoice.id);
    },
    payInFebruary: (amount: number, account = {}) => books.pay(amount, account, { date: IN_FEBRUARY }),
    setDollar: (value: string | null, date = IN_FEBRUARY) =>
      run("accountant", setRate, { date, fromCurrency: "USD", toCurrency: "EUR", value, saw: null }),
    close: async () => run("accountant", closeMonth, { month: FEBRUARY, saw: (await review()).totals }),
    reopen: () => run("accountantAdmin", reopenMonth, { month: FEBRUARY, reason: "A bill turned up" }),
    /** The ids that each failing check lists. */
    async failing(month = FEBRUARY) {
      const found = Object.entries((await review(month)).findings).filter(([, items]) => items.length > 0);
      return Object.fromEntries(found.map(([name, items]) => [name, items.map(({ id }) => id)]));
    },
    everything: () => Promise.all(TABLES.map((table) => books.all(table))),
  };
}
