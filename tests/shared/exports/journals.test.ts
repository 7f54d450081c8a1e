import { expect, test } from "vitest";
import { makeMatch } from "#shared/matching/commands.ts";
import { openExportBooks, SALE } from "./books.ts";

const blocksOf = (journal) =>
  `${journal}`
    .trim()
    .split("\n\n")
    .slice(1)
    .map((block) => block.split("\n").map((line) => line.trim()));

test("instalments clear a foreign invoice to the cent, and the rest is an exchange difference", async () => {
  const books = await openExportBooks();
  await books.addRate("2026-03-02", "USD", "1.08");
  const { id } = await books.addInvoice(await books.addCategory("Software", "6800"), [[10000]], { currency: "USD" });
  const half = { invoiceId: id, settled: -5000, writeOff: "exchange" };
  await books.pay({ amount: -4700, date: "2026-03-05" }, [{ ...half, paid: -4700 }]);
  await books.pay({ amount: -4600, date: "2026-04-05" }, [{ ...half, paid: -4600 }]);

  const [invoice, first, second] = blocksOf(await books.write("hledger"));
  expect(invoice).toEqual([
    "2026-03-02 * Auental Mill | Invoice R-1, 100.00 USD, Lindenhof Bakery GmbH",
    "Expenses:6800 Software  92.59 EUR",
    "Liabilities:Payable:Auental Mill  -92.59 EUR",
  ]);
  expect([first.slice(2), second.slice(2)]).toEqual([
    ["Liabilities:Payable:Auental Mill  46.30 EUR", "Expenses:Bank:Exchange differences  0.70 EUR"],
    ["Liabilities:Payable:Auental Mill  46.29 EUR", "Expenses:Bank:Exchange differences  -0.29 EUR"],
  ]);
  expect(blocksOf(await books.write("hledger", { first: "2026-04-01", last: "2026-04-30" }))).toEqual([second]);
});

test("a sale, its credit note, and a payment of the rest less a fee", async () => {
  const books = await openExportBooks();
  const sales = await books.addCategory("Sales", null, "income");
  const sale = await books.addInvoice(sales, [[10000, 700]], SALE);
  const credit = await books.addInvoice(sales, [[1000, 70]], { ...SALE, number: "R-2", creditNote: true });
  const setOff = ({ id }, amount) => ({ invoiceId: id, paid: amount, settled: amount, writeOff: null });
  await books.must(makeMatch, { transactionId: null, parts: [setOff(sale, 1070), setOff(credit, -1070)], reasons: [] });
  await books.pay({ amount: 9500 }, [{ invoiceId: sale.id, paid: 9500, settled: 9630, writeOff: "fee" }]);

  expect(blocksOf(await books.write("beancount")).map((block) => block.slice(1))).toEqual([
    ["Income:Sales  -100.00 EUR", "Liabilities:Tax:Output  -7.00 EUR", "Assets:Receivable:Hotel-Seeblick  107.00 EUR"],
    ["Income:Sales  10.00 EUR", "Liabilities:Tax:Output  0.70 EUR", "Assets:Receivable:Hotel-Seeblick  -10.70 EUR"],
    [
      expect.stringMatching(/^Assets:Bank:\S+ {2}95.00 EUR$/),
      "Assets:Receivable:Hotel-Seeblick  -96.30 EUR",
      "Expenses:Bank:Payment-fees  1.30 EUR",
    ],
  ]);
});

test("unfinished work is marked as pending, and what is in no figure is named", async () => {
  const books = await openExportBooks();
  await books.addInvoice(null, [[1000]], { total: 1100 });
  await books.addInvoice(null, [[500]], { number: "R-2", currency: "CHF" });
  await books.addInvoice(null, [[600]], { number: "R-3", issueDate: null });
  await books.pay({ amount: -450 });

  const [invoice, payment] = blocksOf(await books.write("hledger"));
  expect(invoice[0]).toMatch(/^2026-03-02 ! /);
  expect(invoice).toContain("Expenses:Uncategorized  10.00 EUR");
  expect(invoice).toContain("Equity:Invoice differences  1.00 EUR");
  expect([payment[0], payment[2]]).toEqual(["2026-03-05 ! Corner Kiosk", "Equity:Unexplained  4.50 EUR"]);
  expect((await books.plan("hledger")).leftOut.map(({ title, reason }) => `${title}: ${reason}`)).toEqual([
    "Invoice R-2, Auental Mill: No exchange rate",
    "Invoice R-3, Auental Mill: No date",
  ]);
});

test("a prepayment's exchange difference falls into the invoice's month", async () => {
  const books = await openExportBooks();
  await books.addRate("2026-03-02", "USD", "1.08");
  const { id } = await books.addInvoice(await books.addCategory("Software", "6800"), [[10000]], { currency: "USD" });
  await books.pay({ amount: -9100, date: "2026-02-20" }, [
    { invoiceId: id, paid: -9100, settled: -10000, writeOff: "exchange" },
  ]);

  const [payment] = blocksOf(await books.write("hledger", { first: "2026-02-01", last: "2026-02-28" }));
  expect(payment.slice(2)).toEqual(["Liabilities:Payable:Auental Mill  91.00 EUR"]);
  expect(blocksOf(await books.write("hledger", { first: "2026-03-01", last: "2026-03-31" })).at(-1)).toEqual([
    "2026-03-02 * Auental Mill | Revalued: Invoice R-1",
    "Liabilities:Payable:Auental Mill  1.59 EUR",
    "Expenses:Bank:Exchange differences  -1.59 EUR",
  ]);
});
