import fc from "fast-check";
import { expect, test } from "vitest";
import { importStatement } from "#shared/bank/import-statement.ts";
import { transactions } from "#shared/bank/tables.ts";
import { readJournal } from "#shared/exports/journal/read-journal.ts";
import { makeMatch } from "#shared/matching/commands.ts";
import { newId } from "#shared/values/id.ts";
import { matchOf, part } from "#tests/support/bank.ts";
import { payment, statement, statementFile } from "#tests/support/examples.ts";
import { openExportBooks, SALE } from "./books.ts";

const DAYS = ["2026-01-31", "2026-02-01", "2026-03-02"];
const CURRENCIES = ["EUR", "JPY", "KWD"];

/** A sum for the accounts that have a level of this name. */
async function totalsOf(books) {
  const { selection, entries } = await books.plan("hledger");
  const { bookings } = await readJournal(books.store(), selection, entries);
  const sum = (postings) => postings.reduce((total, { amount }) => total + amount, 0);
  expect(bookings.filter(({ postings }) => sum(postings) !== 0)).toEqual([]);
  return (level) => sum(bookings.flatMap(({ postings }) => postings.filter(({ account }) => account.includes(level))));
}

test("a partner who is settled in full owes nothing, in whichever currencies and parts", async () => {
  const [day, currency] = [fc.constantFrom(...DAYS), fc.constantFrom(...CURRENCIES)];
  const size = fc.integer({ min: 1, max: 99_999 });
  const story = fc.record({
    base: currency,
    billed: currency,
    isSale: fc.boolean(),
    days: fc.tuple(day, day),
    credited: size,
    discount: size,
    rates: fc.array(fc.constantFrom("0.0061", "0.3333", "1.0837", "162.45"), { minLength: 6, maxLength: 6 }),
    instalments: fc.array(fc.record({ date: day, currency, paid: size, settled: size }), {
      minLength: 1,
      maxLength: 3,
    }),
  });
  const property = fc.asyncProperty(story, async ({ base, billed, isSale, days, rates, ...amounts }) => {
    const { credited, discount, instalments } = amounts;
    const books = await openExportBooks(base);
    const pairs = DAYS.flatMap((date) => CURRENCIES.filter((each) => each !== base).map((each) => [date, each]));
    for (const [index, [date, other]] of pairs.entries()) await books.addRate(date, other, rates[index]);

    const [sign, details] = [isSale ? 1 : -1, { currency: billed, ...(isSale && SALE) }];
    const total = instalments.reduce((sum, { settled }) => sum + settled, credited);
    const lines = [[total + discount - 1, 1], [-discount]];
    const invoice = await books.addInvoice(null, lines, { ...details, issueDate: days[0] });
    const credit = await books.addInvoice(null, [[credited]], { ...details, issueDate: days[1], creditNote: true });
    await books.must(makeMatch, matchOf(null, part(invoice, sign * credited), part(credit, -sign * credited)));
    for (const { date, currency, paid, settled } of instalments) {
      const bankId = newId();
      const rows = [payment({ date, amount: sign * paid, bankId })];
      await books.must(importStatement, statementFile(bankId, statement(rows, { currency })));
      const transaction = (await books.all(transactions)).find((row) => row.bankId === bankId);
      const writeOff = currency !== billed ? "exchange" : paid === settled ? null : "fee";
      await books.must(makeMatch, matchOf(transaction, part(invoice, sign * paid, sign * settled, writeOff)));
    }
    expect(["Receivable", "Payable", "Equity"].map(await totalsOf(books))).toEqual([0, 0, 0]);
  });
  await fc.assert(property, { numRuns: 40 });
});

test("the gap between two currencies is never a fee", async () => {
  const books = await openExportBooks();
  await books.addRate("2026-03-02", "JPY", "160");
  const invoice = await books.addInvoice(null, [[16_000]], { currency: "JPY" });
  await books.pay({ amount: -10_100 }, [part(invoice, -10_100, -16_000, "fee")]);
  expect(["Payment fees", "Exchange differences"].map(await totalsOf(books))).toEqual([0, 100]);
});
