import { expect, test } from "vitest";
import { setApprovalThreshold } from "#shared/approvals/commands.ts";
import { importStatement } from "#shared/bank/import-statement.ts";
import { statementIdFor } from "#shared/bank/statement-rows.ts";
import { addChecklistItem, closeMonth, removeChecklistItem, tickChecklistItem } from "#shared/closing/commands.ts";
import { checklistItems, periods, ticks } from "#shared/closing/tables.ts";
import { markUnreadable, setDocumentAside, uploadDocument } from "#shared/documents/commands.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { askForDocument } from "#shared/requests/commands.ts";
import { newId } from "#shared/values/id.ts";
import { part, refused } from "#tests/support/bank.ts";
import { userIdOf } from "#tests/support/books.ts";
import { DOLLARS, FEBRUARY, IN_FEBRUARY, openMonth } from "#tests/support/closing.ts";
import { ENTITY, party, payment, statement, statementFile, upload } from "#tests/support/examples.ts";

const SCAN = documentIdFor(upload("scan").sha256);
const setAside = (books) => books.run("accountant", setDocumentAside, { id: SCAN });

/** Each makes one check fail for one row, and says how to mend it. */
const FAULTS = {
  async "an unread upload"(books) {
    await books.run("clientMember", uploadDocument, upload("scan"));
    return ["documents", { id: SCAN }, () => setAside(books)];
  },
  async "an unreadable upload"(books) {
    await books.run("clientMember", uploadDocument, upload("scan"));
    await books.run("system", markUnreadable, { id: SCAN, problem: "Blurred" });
    return ["documents", { id: SCAN }, () => setAside(books)];
  },
  async "a line without a category"(books) {
    const bill = await books.bill(100, { issueDate: "2026-03-01", deliveryDate: IN_FEBRUARY });
    return ["categories", bill, () => books.editInvoice(bill, "voided", true)];
  },
  async "an undecided duplicate"(books) {
    await books.expense(100, 0, { number: "A" });
    const twin = await books.expense(100, 0, { number: "A" });
    return ["duplicates", twin, () => books.editInvoice(twin, "notDuplicate", true)];
  },
  async "lines that miss the total"(books) {
    const bill = await books.expense(100, 0, { total: 101 });
    return ["sums", bill, () => books.editLine(bill, "net", 101)];
  },
  async "an undated invoice"(books) {
    const bill = await books.expense(100, 0, { issueDate: null });
    return ["sums", bill, () => books.editInvoice(bill, "issueDate", "2026-03-01")];
  },
  async "an invoice without a rate"(books) {
    return ["rates", await books.expense(100, 0, { currency: "USD" }), () => books.setDollar("0.9")];
  },
  async "a transaction without a rate"(books) {
    const paid = await books.payInFebruary(-100, DOLLARS);
    await books.setType(paid, "fee");
    return ["rates", paid, () => books.setDollar("0.9")];
  },
  async "a partly matched transaction"(books) {
    const paid = await books.payInFebruary(-101);
    await books.match(paid, part(await books.expense(100), -100));
    return ["transactions", paid, () => books.setType(paid, "fee")];
  },
  async "a missing approval"(books) {
    await books.run("accountantAdmin", setApprovalThreshold, { threshold: 100 });
    await books.expense(100);
    const mend = () => books.run("accountantAdmin", setApprovalThreshold, { threshold: null });
    return ["approvals", await books.expense(101), mend];
  },
};

test.for(Object.entries(FAULTS))("%s blocks the close until it is mended", async ([, arrange]) => {
  const books = await openMonth();
  const [check, { id }, mend] = await arrange(books);
  expect(await books.failing()).toEqual({ [check]: [id] });
  expect(await books.close()).toMatchObject(refused(/February 2026 cannot be closed/));
  expect(await books.all(periods)).toEqual([]);
  expect(await mend()).toEqual([]);
  expect(await books.failing()).toEqual({});
  expect(await books.close()).toEqual([]);
});

test("an unread upload blocks the month in which it came and those before, but no later one", async () => {
  const { run, failing } = await openMonth();
  await run("clientMember", uploadDocument, upload("scan"));
  for (const month of ["2025-06", "2026-03"]) expect(await failing(month)).toEqual({ documents: [SCAN] });
  expect(await failing("2026-04")).toEqual({});
});

test("gaps, balances and open requests are listed and stored, but do not block", async () => {
  const books = await openMonth();
  const span = (from: string, opening: number, to: string, closing: number) =>
    statement([payment({ date: to, amount: 0 })], {
      opening: { date: from, amount: opening },
      closing: { date: to, amount: closing },
    });
  const second = statementFile("second", span("2026-02-20", 700, "2026-02-28", 701));
  await books.run("accountant", importStatement, statementFile("first", span("2026-02-01", 500, "2026-02-10", 500)));
  await books.run("accountant", importStatement, second);
  await books.run("accountant", askForDocument, { id: newId(), question: "The lease, please" });

  expect((await books.review()).findings).toMatchObject({
    gaps: [{ label: expect.stringContaining("2.00 EUR is unaccounted for between 2026-02-10 and 2026-02-28") }],
    balances: [{ id: statementIdFor(second.sha256) }],
    requests: [{ label: "The lease, please" }],
  });
  const say = { amount: (amount) => `${amount} cents`, date: (date) => `day ${date.slice(8)}` };
  expect((await books.review(FEBRUARY, say)).findings.gaps).toMatchObject([
    { label: expect.stringContaining("200 cents is unaccounted for between day 10 and day 28") },
  ]);
  expect((await books.review("2026-03")).findings.gaps).toMatchObject([
    { label: expect.stringContaining("no statement covers this month") },
  ]);
  expect(await books.close()).toEqual([]);
  expect(await books.all(periods)).toMatchObject([{ checks: { gaps: 1, balances: 1, requests: 1, sums: 0 } }]);
});

test("a close stores the totals that were signed off, and is refused once they differ", async () => {
  const books = await openMonth();
  await books.setDollar("0.9");
  await books.expense(10_000, 1900);
  await books.expense(1000, 190, { creditNote: true });
  await books.expense(333, 0, { currency: "USD" });
  await books.expense(5000, 350, { seller: party(ENTITY.name, ENTITY), buyer: party("Hotel Adler") });
  await books.editInvoice(await books.expense(77), "voided", true);
  await books.expense(88, 0, { issueDate: "2026-03-01" });
  await books.setType(await books.payInFebruary(4000), "takings");
  await books.setType(await books.payInFebruary(-1000, DOLLARS), "fee");
  const saw = { income: 5000, expenses: -9300, taxOnIncome: 350, taxOnExpenses: -1710, moneyIn: 4000, moneyOut: -900 };
  expect((await books.review()).totals).toEqual(saw);

  const cent = await books.expense(1);
  const close = () => books.run("accountant", closeMonth, { month: FEBRUARY, saw });
  expect(await close()).toMatchObject(refused(/totals of February 2026 have changed/));
  await books.editInvoice(cent, "voided", true);
  expect(await close()).toEqual([]);
  expect(await books.all(periods)).toMatchObject([{ closed: true, decidedBy: userIdOf("accountant"), totals: saw }]);
});

test("a month that has not ended cannot be closed", async () => {
  const { run, review } = await openMonth();
  const saw = (await review("2026-03")).totals;
  expect(await run("accountant", closeMonth, { month: "2026-03", saw })).toMatchObject(refused(/has not ended/));
});

test("the first to tick an item stays on record, and the close fixes the checklist", async () => {
  const { run, all, close } = await openMonth();
  const itemId = newId();
  const tick = (by, ticked: boolean) => run(by, tickChecklistItem, { itemId, month: FEBRUARY, ticked });
  await run("accountant", addChecklistItem, { id: itemId, title: "Count the till", month: null });
  await tick("accountant", true);
  await tick("accountantAdmin", true);
  await close();
  expect(await tick("accountant", false)).toMatchObject(refused(/has been closed/));
  expect(await all(ticks)).toMatchObject([{ tickedBy: userIdOf("accountant") }]);
});

test("adding a removed item again brings it back as it was, unless its month has been closed", async () => {
  const { run, all, close } = await openMonth();
  const item = { id: newId(), title: "Count the till", month: FEBRUARY };
  const remove = () => run("accountant", removeChecklistItem, item);
  await run("accountant", addChecklistItem, item);
  await remove();
  await run("accountant", addChecklistItem, { ...item, title: "Another", month: null });
  expect(await all(checklistItems)).toEqual([{ ...item, removed: false }]);
  await remove();
  await close();
  expect(await run("accountant", addChecklistItem, item)).toMatchObject(refused(/has been closed/));
});
