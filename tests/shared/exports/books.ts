import Papa from "papaparse";
import { importStatement } from "#shared/bank/import-statement.ts";
import { transactions } from "#shared/bank/tables.ts";
import { createCategory } from "#shared/categories/commands.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { setExportCode } from "#shared/exports/commands.ts";
import { planExport, writeExport } from "#shared/exports/plan.ts";
import { ALL_DAYS } from "#shared/exports/selection.ts";
import { editLines } from "#shared/invoices/edit.ts";
import { makeMatch } from "#shared/matching/commands.ts";
import { setRate } from "#shared/rates/commands.ts";
import { Draft } from "#shared/records/draft.ts";
import { newId } from "#shared/values/id.ts";
import { openBooks } from "#tests/support/books.ts";
import { ENTITY, party, payment, readingOf, statement, statementFile } from "#tests/support/examples.ts";

export const SALE = { seller: party(ENTITY.name, ENTITY), buyer: party("Hotel Seeblick") };

export const HOSTILE_NAMES = [
  '=HYPERLINK("http://example.invalid";"x")',
  "(open bracket",
  "a;b ; date:2020-99-99 [1/99] | c",
  "two  spaces\tand\u00a0\u00a0a tab  1 EUR",
  "x\n2026-01-01 * injected\n  Assets:Cash  1 EUR\n  Equity:X\r\ninclude /nowhere",
  'quote " and backslash \\',
  "Rent:Sub:",
  "Rent:Sub: 2",
  "東京 電力",
  "Łódź ő ñ Ärger",
  "💸",
  "@SUM(A1)",
  "-1+1",
  "Uncategorized",
  "Bank",
];

/** Books to export from. Everything goes through commands, and a refusal throws. */
export async function openExportBooks(currency = "EUR") {
  const books = await openBooks(currency);
  const store = () => new Draft(books.rows);

  async function must(command, input) {
    const [problem] = await books.run("accountant", command, input);
    if (problem) throw new Error(problem.reason);
  }

  async function addCategory(name, code = null, direction = "expense") {
    const id = newId();
    await must(createCategory, { id, name, code, direction });
    return id;
  }

  /** `amounts` are pairs of net and tax, at a stated rate of 7%. */
  async function addInvoice(categoryId, amounts, { currency: stated = currency, ...details } = {}) {
    const invoice = await books.enterInvoice(readingOf(stated, amounts, details));
    const edits = (await books.linesOf(invoice)).map((line) => editOf(line, "categoryId", categoryId));
    if (categoryId) await must(editLines, { edits });
    return invoice;
  }

  async function pay(details, parts = []) {
    await must(importStatement, statementFile(newId(), statement([payment(details)], { currency })));
    const { id } = (await books.all(transactions)).find(({ amount }) => amount === details.amount);
    if (parts.length > 0) await must(makeMatch, { transactionId: id, parts, reasons: [] });
  }

  const plan = (format, more = {}) => planExport(store(), { format, ...ALL_DAYS, entityId: null, ...more });
  const write = async (format, more = {}) => Buffer.from(await writeExport(store(), await plan(format, more)));
  const setCode = (program, kind, subject, value) => must(setExportCode, { program, kind, subject, saw: "", value });
  const addRate = (date, toCurrency, value) =>
    must(setRate, { date, fromCurrency: currency, toCurrency, value, saw: null });
  return { ...books, store, must, addCategory, addInvoice, pay, plan, write, setCode, addRate };
}

export const rowsOf = (file) =>
  Papa.parse<Record<string, string>>(`${file}`, { header: true, skipEmptyLines: true }).data;
export const missingIn = ({ codes }) => codes.filter(({ isMissing }) => isMissing).map(({ label }) => label);
const DATEV = { adviser: "1001", client: "7", yearStart: "1", accountDigits: "4", creditor: "70000", debtor: "10000" };

export async function datevBooks(settings = {}) {
  const books = await openExportBooks();
  for (const [kind, value] of Object.entries({ ...DATEV, ...settings })) await books.setCode("datev", kind, "", value);
  await books.setCode("datev", "expenseTax", "7", "8");
  return books;
}

export async function batchOf(books) {
  const text = (await books.write("datev")).toString("latin1");
  return Papa.parse<string[]>(text, { delimiter: ";", newline: "\r\n", skipEmptyLines: true }).data;
}
