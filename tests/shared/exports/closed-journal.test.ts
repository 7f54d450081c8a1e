import fc from "fast-check";
import { expect, test } from "vitest";
import { closeMonth, reopenMonth } from "#shared/closing/commands.ts";
import { readEntries } from "#shared/exports/entries.ts";
import { readJournal } from "#shared/exports/journal/read-journal.ts";
import { isCounted } from "#shared/invoices/tables.ts";
import { undoMatch } from "#shared/matching/commands.ts";
import { allocations, matchIdFor } from "#shared/matching/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { lastDayOf } from "#shared/values/date.ts";
import { part, refused } from "#tests/support/bank.ts";
import { DOLLARS, FEBRUARY, IN_FEBRUARY, openMonth } from "#tests/support/closing.ts";
import { party } from "#tests/support/examples.ts";

const JANUARY = "2026-01";
const IN_JANUARY = "2026-01-12";
const IN_MARCH = "2026-03-02";

/** A dollar is 0.90 in January and 0.80 in February, and 0.70 in March. */
async function twoMonths() {
  const books = await openMonth();
  await books.setDollar("0.9", IN_JANUARY);
  await books.setDollar("0.8", IN_FEBRUARY);
  await books.setDollar("0.7", IN_MARCH);

  async function journalOf(month: string) {
    const [store, days] = [new Draft(books.rows), { first: `${month}-01`, last: lastDayOf(month) }];
    const entries = (await readEntries(store, days)).filter(({ invoice }) => isCounted(invoice));
    return (await readJournal(store, days, entries)).bookings;
  }
  /** January's and February's sums. */
  const sums = (account: RegExp) =>
    Promise.all(
      [JANUARY, FEBRUARY].map(async (month) =>
        (await journalOf(month))
          .flatMap(({ postings }) => postings.filter((each) => account.test(JSON.stringify(each.account))))
          .reduce((sum, { amount }) => sum + amount, 0),
      ),
    );
  return {
    ...books,
    journalOf,
    dollarBill: (issueDate: string, details = {}) =>
      books.expense(10_000, 0, { currency: "USD", issueDate, ...details }),
    differences: () => sums(/Exchange differences/),
    owed: async () => (await sums(/Payable/)).reduce((a, b) => a + b),
    async close(month: string) {
      const before = await journalOf(month);
      const saw = (await books.review(month)).totals;
      expect(await books.run("accountant", closeMonth, { month, saw })).toEqual([]);
      expect(await journalOf(month)).toEqual(before);
      return before;
    },
    reopen: (month: string) => books.run("accountantAdmin", reopenMonth, { month, reason: "A correction" }),
  };
}

test("a closed payment keeps its exchange difference, and the open invoice's month takes the change", async () => {
  const books = await twoMonths();
  const bill = await books.dollarBill(IN_JANUARY);
  await books.match(await books.payInFebruary(-9300), part(bill, -9300, -10_000, "exchange"));
  const february = await books.close(FEBRUARY);
  expect(await books.differences()).toEqual([0, 300]);

  await books.setDollar("0.95", IN_JANUARY);
  expect([await books.differences(), await books.owed()]).toEqual([[-500, 300], 0]);
  await books.editInvoice(bill, "statedRate", "0.91");
  expect([await books.differences(), await books.owed()]).toEqual([[-100, 300], 0]);
  expect(await books.journalOf(FEBRUARY)).toEqual(february);

  await books.close(JANUARY);
  await books.reopen(FEBRUARY);
  expect(await books.differences()).toEqual([-100, 300]);
  await books.reopen(JANUARY);
  expect(await books.differences()).toEqual([0, 200]);
});

test("a closed invoice keeps its revaluation, whatever becomes of its open prepayment", async () => {
  const books = await twoMonths();
  const bill = await books.dollarBill(IN_FEBRUARY);
  const prepaid = await books.pay(-10_000, DOLLARS, { date: IN_JANUARY });
  await books.match(prepaid, part(bill, -10_000));
  const february = await books.close(FEBRUARY);
  expect(await books.differences()).toEqual([0, 1000]);

  await books.setDollar("0.95", IN_JANUARY);
  expect([await books.differences(), await books.owed()]).toEqual([[500, 1000], 0]);
  const [{ matchId }] = await books.all(allocations);
  expect(await books.run("accountant", undoMatch, { matchId })).toEqual([]);
  expect(await books.journalOf(FEBRUARY)).toEqual(february);
  await books.match(await books.pay(-8200, {}, { date: IN_JANUARY }), part(bill, -8200, -10_000, "exchange"));
  expect([await books.differences(), await books.owed()]).toEqual([[-800, 1000], 0]);
});

test("a closed set-off keeps its exchange difference when the earlier document's rate changes", async () => {
  const books = await twoMonths();
  const [bill, credit] = [
    await books.dollarBill(IN_JANUARY),
    await books.dollarBill(IN_FEBRUARY, { creditNote: true }),
  ];
  expect(await books.match(null, part(bill, -10_000), part(credit, 10_000))).toEqual([]);
  const february = await books.close(FEBRUARY);
  await books.setDollar("0.95", IN_JANUARY);
  expect([await books.differences(), await books.owed()]).toEqual([[-500, -1000], 0]);
  await books.setDollar(null, IN_JANUARY);
  expect(await books.journalOf(FEBRUARY)).toEqual(february);
});

test("an open invoice keeps the partner under which a closed month paid it", async () => {
  const books = await twoMonths();
  const bill = await books.expense(500, 0, { issueDate: IN_JANUARY });
  const other = await books.expense(700, 0, { issueDate: IN_JANUARY, seller: party("Old Mill") });
  await books.match(await books.payInFebruary(-500), part(bill, -500));
  const february = await books.close(FEBRUARY);
  expect(await books.editInvoice(bill, "partnerId", other.partnerId)).toMatchObject(refused(/paid in February 2026/));
  expect(await books.journalOf(FEBRUARY)).toEqual(february);
  await books.reopen(FEBRUARY);
  expect(await books.editInvoice(bill, "partnerId", other.partnerId)).toEqual([]);
});

test("a set-off that would enter a closed month is booked on its open document's day, and can be undone", async () => {
  const books = await twoMonths();
  const [bill, credit] = [await books.dollarBill(IN_FEBRUARY), await books.dollarBill(IN_MARCH, { creditNote: true })];
  await books.match(null, part(bill, -10_000), part(credit, 10_000));
  await books.close(FEBRUARY);
  expect(await books.editInvoice(credit, "issueDate", IN_JANUARY)).toEqual([]);
  expect([await books.differences(), await books.owed()]).toEqual([[1000, 0], 0]);
  const [{ matchId }] = await books.all(allocations);
  expect(await books.run("accountant", undoMatch, { matchId })).toEqual([]);
  expect(await books.all(allocations)).toEqual([]);
});

test("nothing done to the open document of a set-off changes a closed month's journal", async () => {
  const day = fc.constantFrom(IN_JANUARY, IN_MARCH);
  const deed = fc.oneof(
    fc.tuple(fc.constantFrom("issueDate", "deliveryDate"), fc.oneof(day, fc.constantFrom("2026-02-20", null))),
    fc.tuple(fc.constantFrom("partnerId", "undo", "setOff")),
    fc.tuple(fc.constant("statedRate"), fc.constantFrom("0.5", null)),
  );
  const shape = fc.record({ issueDate: day, currency: fc.constantFrom("EUR", "USD"), isOnePartner: fc.boolean() });
  const property = fc.asyncProperty(shape, fc.array(deed, { minLength: 3, maxLength: 6 }), async (shape, deeds) => {
    const { issueDate, currency, isOnePartner } = shape;
    const books = await twoMonths();
    const third = await books.expense(1, 0, { issueDate: IN_MARCH, seller: party("Third") });
    const bill = await books.dollarBill(IN_FEBRUARY, { currency });
    const seller = isOnePartner ? {} : { seller: party("Old Mill") };
    const credit = await books.dollarBill(issueDate, { currency, creditNote: true, ...seller });
    const parts = [part(bill, -10_000), part(credit, 10_000)];
    expect(await books.match(null, ...parts)).toEqual([]);
    const february = await books.close(FEBRUARY);
    for (const [field, value = third.partnerId] of deeds) {
      if (field === "undo") await books.run("accountant", undoMatch, { matchId: matchIdFor(null, parts) });
      else if (field === "setOff") await books.match(null, ...parts);
      else await books.editInvoice(credit, field, value);
      expect(await books.journalOf(FEBRUARY)).toEqual(february);
    }
  });
  await fc.assert(property, { numRuns: 30 });
});
