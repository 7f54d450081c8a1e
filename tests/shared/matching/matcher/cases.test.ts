import { expect, test } from "vitest";
import { showReason } from "#shared/matching/matcher/reasons.ts";
import { formatAmount } from "#shared/money/format.ts";
import { IBAN, invoice, payment, proposalsFor } from "./books.ts";

const part = (invoiceId: string, paid: number, settled = paid, writeOff: string | null = null) => ({
  invoiceId,
  paid,
  settled,
  writeOff,
});
const description = "RE-1042";
const dollars = { currency: "USD", baseTotal: -9259 };

test("one payment settles one invoice, with its reasons", () => {
  expect(proposalsFor(payment(-11900, { description, counterpartyIban: IBAN }), [invoice("RE-1042", -11900)])).toEqual([
    {
      transactionId: "payment",
      parts: [{ ...part("RE-1042", -11900), currency: "EUR" }],
      reasons: [
        "The payment quotes number RE-1042",
        "The amount is the same",
        "The IBAN is the partner's",
        "Paid on the due date",
      ],
      isAutomatic: true,
    },
  ]);
});

test("an instalment leaves the rest owing, and the last one settles it", () => {
  const [first] = proposalsFor(payment(-4000, { description }), [invoice("RE-1042", -11900)]);
  expect(first).toMatchObject({ parts: [part("RE-1042", -4000)], isAutomatic: true });
  expect(first?.reasons).toContain("It pays a part and leaves EUR 79.00 owing");
  const [last] = proposalsFor(payment(-7900), [invoice("RE-1042", -11900, { open: -7900 })]);
  expect(last).toMatchObject({ parts: [part("RE-1042", -7900)], isAutomatic: true });
  expect(last?.reasons).toContain("The amount is what is still owed");
});

const three = [invoice("RE-1042", -1011), invoice("RE-1043", -2022), invoice("RE-1044", -4044)];

test.each([
  ["quoted", "RE-1042, RE-1044", -5055, [part("RE-1042", -1011), part("RE-1044", -4044)], true],
  ["in an unbroken run", null, -3033, [part("RE-1042", -1011), part("RE-1043", -2022)], true],
  ["that merely add up", null, -5055, [part("RE-1042", -1011), part("RE-1044", -4044)], false],
])("one payment for many invoices %s", (_, description, amount, parts, isAutomatic) => {
  expect(proposalsFor(payment(amount, { description }), three)[0]).toMatchObject({ parts, isAutomatic });
});

test.each(["RE-1042 less GS-2001", "RE-1042", null])(
  "a credit note is offset in a payment that says %s",
  (description) => {
    const [best] = proposalsFor(payment(-9900, { description }), [
      invoice("RE-1042", -11900),
      invoice("GS-2001", 2000),
    ]);
    expect(best).toMatchObject({ parts: [part("GS-2001", 2000), part("RE-1042", -11900)], isAutomatic: true });
  },
);

test("a refund settles the credit note, never the bill", () => {
  const proposals = proposalsFor(payment(2000, { description: "GS-2001 for RE-1042" }), [
    invoice("RE-1042", -2000),
    invoice("GS-2001", 2000),
  ]);
  expect(proposals).toMatchObject([{ parts: [part("GS-2001", 2000)], isAutomatic: true }]);
});

test("a small shortfall is written off as a fee, or may be left owing", () => {
  const proposals = proposalsFor(payment(98_750, { description }), [invoice("RE-1042", 100_000)]);
  expect(proposals).toMatchObject([
    { parts: [part("RE-1042", 98_750, 100_000, "fee")], isAutomatic: true },
    { parts: [part("RE-1042", 98_750)], isAutomatic: false },
  ]);
  expect(proposals[0]?.reasons).toContain("The amount differs by EUR 12.50, written off as a fee");
});

test.each([
  ["on top of a bill", -100_500, -100_000, description, true],
  ["that would leave a supplier short", -98_000, -100_000, description, false],
  ["that would keep what a customer overpaid", 102_000, 100_000, description, false],
  ["over 3%", 17_500, 20_000, description, false],
  ["over 50.00", 990_000, 1_000_000, description, false],
  ["with no reference", 99_500, 100_000, null, false],
])("a fee %s", (_, paid, total, description, isAutomatic) => {
  const [best] = proposalsFor(payment(paid, { description }), [invoice("RE-1042", total)]);
  expect(best).toMatchObject({ parts: [part("RE-1042", paid, total, "fee")], isAutomatic });
});

test("an overpayment settles no more than is owed", () => {
  const [best] = proposalsFor(payment(-50_000, { description }), [invoice("RE-1042", -11900)]);
  expect(best).toMatchObject({ parts: [part("RE-1042", -11900)], isAutomatic: false });
  expect(best?.reasons).toContain("It pays in full, with EUR 381.00 left over");
});

test("a foreign invoice is settled with an exchange difference", () => {
  const [best] = proposalsFor(payment(-9400), [invoice("RE-1042", -10_000, dollars)]);
  expect(best).toMatchObject({ parts: [part("RE-1042", -9400, -10_000, "exchange")], isAutomatic: true });
  expect(best?.reasons).toContain("At the invoice's rate the amount differs by EUR 1.41, an exchange difference");
});

test("a payment for two foreign invoices is split to the cent", () => {
  const invoices = [invoice("RE-1042", -10_000, dollars), invoice("RE-1043", -10_000, dollars)];
  expect(proposalsFor(payment(-18_601, { description: "RE-1042 RE-1043" }), invoices)[0]?.parts).toEqual([
    { ...part("RE-1042", -9301, -10_000, "exchange"), currency: "USD" },
    { ...part("RE-1043", -9300, -10_000, "exchange"), currency: "USD" },
  ]);
});

test.each([
  ["in part", -4630, dollars, -5001],
  ["with no rate", -9400, { ...dollars, baseTotal: null }, -10_000],
])("a foreign invoice paid %s is only suggested", (_, paid, fields, settled) => {
  const [best] = proposalsFor(payment(paid, { description }), [invoice("RE-1042", -10_000, fields)]);
  expect(best).toMatchObject({ parts: [part("RE-1042", paid, settled, "exchange")], isAutomatic: false });
});

test("the client's answer comes first, even against better evidence", () => {
  const receipt = invoice("receipt", -5000, { partnerId: null, names: [] });
  const proposals = proposalsFor(payment(-11900, { description, answerId: "receipt" }), [
    invoice("RE-1042", -11900),
    receipt,
  ]);
  expect(proposals).toMatchObject([
    { parts: [part("receipt", -5000)], isAutomatic: false },
    { parts: [part("RE-1042", -11900)], isAutomatic: false },
  ]);
  expect(proposals[0]?.reasons[0]).toBe("The client sent this document when asked about this payment");
});

test.each([
  ["a fee", -12_000, {}, formatAmount(100, "EUR")],
  ["an instalment", -4000, {}, formatAmount(7900, "EUR")],
  ["a surplus", -314_053, {}, formatAmount(302_153, "EUR")],
  ["an exchange difference", -9400, dollars, formatAmount(141, "EUR")],
  ["an instalment in yen", -4000, { currency: "JPY", baseTotal: -8000 }, formatAmount(5950, "JPY")],
  ["an instalment in dinars", -4000, { currency: "KWD", baseTotal: -8000 }, formatAmount(5950, "KWD")],
])("the reason for %s is shown in the reader's locale", (_, paid, details, shown) => {
  const [best] = proposalsFor(payment(paid, { description }), [invoice("RE-1042", -11900, details)]);
  expect(best?.reasons.map(showReason)).toContainEqual(expect.stringContaining(shown));
});
