import { expect, test } from "vitest";
import { setApprovalThreshold } from "#shared/approvals/commands.ts";
import { createCashCategory, editTransactions } from "#shared/bank/edit.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { cashTotals, transactions } from "#shared/bank/tables.ts";
import { pairTransfer } from "#shared/bank/transfers.ts";
import { editCategories } from "#shared/categories/commands.ts";
import { periods } from "#shared/closing/tables.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { addLine, splitLine } from "#shared/invoices/by-hand.ts";
import { invoices, isCounted } from "#shared/invoices/tables.ts";
import { dismissPairs, makeMatch, matchAutomatically, undoMatch } from "#shared/matching/commands.ts";
import { allocations, matchIdFor } from "#shared/matching/tables.ts";
import { mergePartners } from "#shared/parties/merge.ts";
import { importRates } from "#shared/rates/commands.ts";
import { newId } from "#shared/values/id.ts";
import { matchOf, part, refused } from "#tests/support/bank.ts";
import { DOLLARS, GOODS, IN_FEBRUARY, openMonth } from "#tests/support/closing.ts";
import { party, payment, statement, statementFile } from "#tests/support/examples.ts";

const CLOSED = refused(/February 2026 has been closed/);
const SAVINGS = { accountNumber: "Savings" };
const IN_MARCH = { issueDate: "2026-03-02" };

/** February is closed with a bill of 10.00, of which the machine has matched 4.00, and a fee. */
async function closedMonth(arrange = async (_books) => ({})) {
  const books = await openMonth();
  const bill = await books.expense(1000, 0, { number: "A" });
  const [paid, fee] = [await books.payInFebruary(-400), await books.payInFebruary(-50)];
  await books.machine(paid, part(bill, -400));
  await books.setType(fee, "fee");
  const more = await arrange(books);
  expect(await books.close()).toEqual([]);
  const [{ totals }] = await books.all(periods);
  const sums = async () => (await books.all(cashTotals)).filter(({ month }) => month === "2026-02");
  const closedSums = await sums();
  async function expectSameFigures() {
    expect((await books.review()).totals).toEqual(totals);
    expect(await sums()).toEqual(closedSums);
    expect(await books.failing()).toEqual({});
  }
  return { ...books, ...more, closed: bill, paid, fee, expectSameFigures };
}

test("every direct change of a closed month is refused, and changes no row", async () => {
  const books = await closedMonth(async ({ bill, editInvoice }) => {
    const voided = await bill(5, { issueDate: IN_FEBRUARY });
    await editInvoice(voided, "voided", true);
    return { voided };
  });
  const { run, closed, paid, fee } = books;
  const [[line], [{ matchId }]] = [await books.linesOf(closed), await books.all(allocations)];
  const [open, arrival] = [await books.expense(50, 0, IN_MARCH), await books.pay(50, SAVINGS)];
  const tolls = { id: newId(), name: "Tolls", code: null, direction: "expense", type: null };
  await run("accountant", createCashCategory, tolls);
  const extra = { id: newId(), invoiceId: closed.id, description: "", quantity: null, net: 1, taxRate: null, tax: 0 };
  const file = statementFile("Both months", statement([payment(), payment({ date: IN_FEBRUARY })]));
  const roads = {
    total: () => books.editInvoice(closed, "total", 999),
    date: () => books.editInvoice(closed, "issueDate", "2026-03-01"),
    bookingOut: () => books.editInvoice(closed, "bookedOn", "2026-03-01"),
    bookingIn: () => books.editInvoice(open, "bookedOn", IN_FEBRUARY),
    currency: () => books.editInvoice(closed, "currency", "KWD"),
    statedRate: () => books.editInvoice(closed, "statedRate", "2"),
    void: () => books.editInvoice(closed, "voided", true),
    unvoid: () => books.editInvoice(books.voided, "voided", false),
    duplicateMark: () => books.editInvoice(closed, "notDuplicate", true),
    lineAmount: () => books.editLine(closed, "net", 1),
    lineCategory: () => books.editLine(closed, "categoryId", null),
    addLine: () => run("accountant", addLine, extra),
    split: () => run("accountant", splitLine, { id: line.id, newId: newId(), sawNet: 1000, net: 1 }),
    type: () => books.setType(fee, null),
    cashCategory: () => run("accountant", editTransactions, { edits: [editOf(fee, "cashCategoryId", tolls.id)] }),
    import: () => run("accountant", importStatement, file),
    undoImport: () => books.unimport(fee, 1),
    match: () => books.match(fee, part(open, -50)),
    undoMatch: () => run("accountant", undoMatch, { matchId }),
    dismissal: () =>
      run("accountant", dismissPairs, { transactionId: paid.id, invoiceIds: [closed.id], dismissed: true }),
    transfer: () => run("accountant", pairTransfer, { outId: fee.id, inId: arrival.id, automatic: false }),
  };
  const before = await books.everything();
  for (const [name, take] of Object.entries(roads)) expect(await take(), name).toMatchObject(CLOSED);
  expect(await run("accountant", pairTransfer, { outId: fee.id, inId: arrival.id, automatic: true })).toEqual([]);
  expect(await books.everything()).toEqual(before);
});

test("new rates reach the open month and pass the closed one by, until it is reopened", async () => {
  const books = await closedMonth(async ({ run, expense, pay, setType }) => {
    await run("accountant", importRates, { days: [{ date: "2026-02-27", perEuro: { USD: "2" } }] });
    const spent = await pay(-1000, DOLLARS, { date: "2026-02-27" });
    await setType(spent, "fee");
    return { spent, early: await expense(1000, 0, { currency: "USD", issueDate: "2026-02-27" }) };
  });
  const open = await books.expense(1000, 0, { currency: "USD", issueDate: "2026-03-01" });
  const amounts = async () => [
    (await books.get(invoices, books.early.id)).baseTotal,
    (await books.get(transactions, books.spent.id)).baseAmount,
    (await books.get(invoices, open.id)).baseTotal,
  ];
  expect(await books.run("system", importRates, { days: [{ date: "2026-02-27", perEuro: { USD: "4" } }] })).toEqual([]);
  expect(await amounts()).toEqual([500, -500, 250]);
  expect(await books.setDollar("0.1", "2026-02-27")).toEqual([]);
  expect(await amounts()).toEqual([500, -500, 100]);
  await books.expectSameFigures();
  expect(await books.reopen()).toEqual([]);
  expect(await amounts()).toEqual([100, -100, 100]);
});

test("a merge of partners flags the open twin as the duplicate, even if that was entered first", async () => {
  const books = await closedMonth(async ({ expense }) => ({
    twin: await expense(70, 0, { number: "B", ...IN_MARCH }),
    other: await expense(70, 0, { number: "B", seller: party("Birkhof Farm") }),
  }));
  const { twin, other } = books;
  expect(await books.run("accountant", mergePartners, { id: other.partnerId, intoId: twin.partnerId })).toEqual([]);
  expect(await books.get(invoices, other.id)).toMatchObject({ partnerId: twin.partnerId, duplicateOf: null });
  expect(await books.get(invoices, twin.id)).toMatchObject({ duplicateOf: other.id });
  await books.expectSameFigures();
});

test("an archived category stays on its lines", async () => {
  const books = await closedMonth();
  const edits = [{ id: GOODS.id, field: "archived", saw: false, value: true }];
  expect(await books.run("accountant", editCategories, { edits })).toEqual([]);
  expect(await books.linesOf(books.closed)).toMatchObject([{ categoryId: GOODS.id }]);
  await books.expectSameFigures();
});

test("a file that only repeats closed payments can be imported, and its import undone", async () => {
  const books = await closedMonth();
  const { date, amount, bankId } = books.fee;
  const file = statementFile("Overlap", statement([payment({ date, amount, bankId }), payment()]));
  expect(await books.run("accountant", importStatement, file)).toEqual([]);
  expect(await books.unimport((await books.all(transactions)).find(({ locked }) => !locked))).toEqual([]);
  expect(await books.all(transactions)).toHaveLength(2);
  await books.expectSameFigures();
});

test("a batch of automatic matches leaves out closed payments and makes the rest", async () => {
  const books = await closedMonth(async ({ payInFebruary }) => ({ nil: await payInFebruary(0) }));
  const [open, credit] = [await books.bill(50), await books.bill(50, { creditNote: true })];
  const later = await books.pay(-50);
  const matches = [
    matchOf(books.fee, part(open, -50)),
    matchOf(books.nil, part(open, -50), part(credit, 50)),
    matchOf(later, part(open, -50)),
  ];
  expect(await books.run("accountant", matchAutomatically, { matches })).toEqual([]);
  expect(await books.sums(books.fee, later, open, credit)).toEqual([0, -50, -50, 0]);
});

test("the rest of a closed invoice can be paid later, and that payment undone", async () => {
  const books = await closedMonth();
  const rest = await books.pay(-600);
  expect(await books.match(rest, part(books.closed, -600))).toEqual([]);
  expect(await books.sums(books.closed, books.paid, rest)).toEqual([-1000, -400, -600]);
  expect(await books.unimport(rest, 1)).toEqual([]);
  expect(await books.sums(books.closed, books.paid)).toEqual([-400, -400]);
  await books.expectSameFigures();
});

test("the closed half of a transfer stays explained when the open half is taken away", async () => {
  const books = await closedMonth(async ({ run, pay, payInFebruary }) => {
    const [out, into] = [await payInFebruary(-70), await pay(70, SAVINGS)];
    await run("accountant", pairTransfer, { outId: out.id, inId: into.id, automatic: true });
    return { out, into };
  });
  expect(await books.setType(books.into, "takings")).toEqual([]);
  expect(await books.get(transactions, books.out.id)).toMatchObject({ type: "ownTransfer", transferId: null });
  await books.expectSameFigures();
});

test("a late arrival is in no figure until it is booked into an open month", async () => {
  const books = await closedMonth();
  const [late, copy] = [await books.expense(300), await books.expense(1000, 0, { number: "A" })];
  expect([late.late, late.locked, isCounted(late), copy.duplicateOf]).toEqual([true, false, false, books.closed.id]);
  expect((await books.review()).late.map(({ id }) => id)).toEqual([late.id, copy.id].sort());
  await books.expectSameFigures();

  expect(await books.editInvoice(late, "bookedOn", "2026-03-01")).toEqual([]);
  expect((await books.review("2026-03")).totals.expenses).toBe(-300);
  await books.expectSameFigures();
});

test("a misread date can be corrected into a closed month, which makes a late arrival", async () => {
  const books = await closedMonth();
  const misread = await books.expense(300, 0, IN_MARCH);
  expect(await books.editInvoice(misread, "issueDate", IN_FEBRUARY)).toEqual([]);
  expect((await books.review()).late).toMatchObject([{ id: misread.id }]);
  await books.expectSameFigures();
});

test("reopening records its reason, takes in late arrivals, and lets the month be changed and closed again", async () => {
  const books = await closedMonth();
  const late = await books.expense(300);
  expect(await books.reopen()).toEqual([]);
  expect(await books.all(periods)).toMatchObject([{ closed: false, reason: "A bill turned up" }]);
  expect(isCounted(await books.get(invoices, late.id))).toBe(true);
  expect(await books.setType(books.fee, "interest")).toEqual([]);
  expect(await books.editInvoice(books.closed, "number", "A-1")).toEqual([]);

  expect(await books.close()).toEqual([]);
  expect(await books.all(periods)).toMatchObject([{ closed: true, totals: { expenses: -1300, moneyOut: -450 } }]);
  expect(await books.editInvoice(late, "voided", true)).toMatchObject(CLOSED);
});

test("a new approval amount does not reach back into a closed month", async () => {
  const books = await closedMonth();
  expect(await books.run("accountantAdmin", setApprovalThreshold, { threshold: 1 })).toEqual([]);
  await books.expectSameFigures();
});

test("a set-off that would move a closed month's accounts is neither made nor undone", async () => {
  const setOff = (bill, credit) => ({ transactionId: null, parts: [part(bill, -100), part(credit, 100)], reasons: [] });
  const books = await closedMonth(async ({ expense, setDollar, run }) => {
    await setDollar("0.9");
    const pair = async (currency) =>
      setOff(await expense(100, 0, { currency }), await expense(100, 0, { currency, creditNote: true }));
    const [made, dollars, euros] = [await pair("USD"), await pair("USD"), await pair("EUR")];
    expect(await run("accountant", makeMatch, made)).toEqual([]);
    return { made, dollars, euros };
  });
  expect(await books.run("accountant", makeMatch, books.dollars)).toMatchObject(CLOSED);
  expect(await books.run("accountant", undoMatch, { matchId: matchIdFor(null, books.made.parts) })).toMatchObject(
    CLOSED,
  );
  expect(await books.run("accountant", makeMatch, books.euros)).toEqual([]);
});
