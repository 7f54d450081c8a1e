import { expect, test } from "vitest";
import { automatic, invoice, payment, proposalsFor } from "./books.ts";

const twins = [invoice("RE-1042", -11900), invoice("RE-1043", -11900)];
const pair = { transactionId: "payment", invoiceId: "RE-1042" };

test("two equal invoices are rivals, until a reference picks one", () => {
  const proposals = proposalsFor(payment(-11900), twins);
  expect(proposals.map(({ isAutomatic }) => isAutomatic)).toEqual([false, false]);
  expect(proposals[0]?.reasons).toContain("Another invoice could be meant");
  expect(automatic([payment(-11900, { description: "RE-1043" })], twins)).toEqual({ payment: "RE-1043" });
});

test("a weak number orders rivals but does not decide between them", () => {
  const proposals = proposalsFor(payment(-11900, { description: "2" }), [invoice("1", -11900), invoice("2", -11900)]);
  expect(proposals[0]).toMatchObject({ parts: [{ invoiceId: "2" }], isAutomatic: false });
});

test("an invoice paid twice is matched to neither payment", () => {
  const payments = ["a", "b"].map((id) => payment(-11900, { id, description: "RE-1042" }));
  expect(automatic(payments, twins)).toEqual({});
});

test("instalments are rivals only if together they exceed the invoice", () => {
  const paying = (amount: number) => ["a", "b"].map((id) => payment(amount, { id, description: "RE-1042" }));
  expect(automatic(paying(-5950), twins.slice(0, 1))).toEqual({ a: "RE-1042", b: "RE-1042" });
  expect(automatic(paying(-5951), twins.slice(0, 1))).toEqual({});
});

const months = ["01", "02", "03"];
const rents = months.map((month) =>
  invoice(`rent-${month}`, -90_000, { number: month, issueDate: `2026-${month}-01`, dueDate: `2026-${month}-03` }),
);
const orders = months.map((month) => payment(-90_000, { id: month, date: `2026-${month}-04` }));

test("in a monthly series each payment takes the invoice then due", () => {
  expect(automatic(orders, rents)).toEqual({ "01": "rent-01", "02": "rent-02", "03": "rent-03" });
});

test("a series with an unpaid month is left to a person, since the payer may be behind", () => {
  expect(automatic(orders.slice(1), rents)).toEqual({});
});

test("a weak number and the due date together pick one of a series", () => {
  const paid = payment(-90_000, { date: "2026-03-04", description: "Invoice 3" });
  expect(automatic([paid], rents)).toEqual({ payment: "rent-03" });
});

test("a month whose invoice never came in does not hold up the others", () => {
  expect(automatic(orders, rents.slice(0, 1))).toEqual({ "01": "rent-01" });
});

test("an invoice with no due date takes its partner's usual term, which no reason calls a due date", () => {
  const invoices = [invoice("a", -11900, { dueDate: null }), invoice("b", -500, { dueDate: "2026-05-01" })];
  const [best] = proposalsFor(payment(-11900, { date: "2026-05-01" }), invoices);
  expect(best?.isAutomatic).toBe(true);
  expect(best?.reasons).toContain("Paid 60 days after the invoice date");
});

test("a dismissed pair is never proposed, alone, in a sum or as an answer", () => {
  for (const amount of [-11900, -23800]) {
    const paid = payment(amount, { description: "RE-1042 RE-1043", answerId: "RE-1042" });
    const parts = proposalsFor(paid, twins, { dismissed: [pair] }).flatMap((proposal) => proposal.parts);
    expect(parts.map(({ invoiceId }) => invoiceId)).toEqual(["RE-1043"]);
  }
});

test("an undone pair is suggested but not matched again", () => {
  const proposals = proposalsFor(payment(-11900, { description: "RE-1042" }), twins, { undone: [pair] });
  expect(proposals[0]).toMatchObject({ parts: [{ invoiceId: "RE-1042" }], isAutomatic: false });
});
