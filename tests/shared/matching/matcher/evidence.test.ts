import { expect, test } from "vitest";
import { automatic, IBAN, invoice, payment, proposalsFor } from "./books.ts";

function isQuoted(number: string, description: string) {
  const [best] = proposalsFor(payment(-11900, { description }), [invoice(number, -11900)]);
  return best?.reasons.some((reason) => reason.includes("quotes"));
}

test.each([
  ["14", "Invoice 14", true],
  ["14", "Invoice 1814", false],
  ["14", "Invoice 141", false],
  ["14", "of 14.03.2026", false],
  ["14", "EUR 119,14", false],
  ["114", "1 14", false],
  ["RE-2026-0142", "re20260142", true],
  ["RE-2026-0142", "RE 2026 01 42", true],
  ["RE-2026-0142", "RE-2026-142", true],
  ["RE-2026-0142", "Nr. 2026-0142", true],
  ["RE-2026-0142", "RE-2026-01425", false],
  ["4711", "0000004711", true],
])("number %s in %j: %s", (number, description, expected) => {
  expect(isQuoted(number, description)).toBe(expected);
});

test.each([
  ["RE-1042", "RE-1042", true],
  ["RE-1042", "RE-1042-7", false],
  ["1", "Invoice 1", false],
  ["2026", "Rent 2026", false],
  ["2026-009", "Account fee 2026-09", false],
  ["4711", "4711", false],
])("with nothing else but the amount, is %s in %j strong? %s", (number, description, isAutomatic) => {
  const [best] = proposalsFor(payment(-11900, { counterparty: null, description }), [invoice(number, -11900)]);
  expect(best?.isAutomatic).toBe(isAutomatic);
});

test("a payment reference counts as a number does", () => {
  const paid = payment(-11900, { counterparty: null, reference: "RF18539007547034" });
  const invoices = [invoice("a", -11900), invoice("b", -11900, { paymentReference: "RF18 5390 0754 7034" })];
  expect(automatic([paid], invoices)).toEqual({ payment: "b" });
});

test.each([
  [{ counterparty: "Müller Bürobedarf GmbH & Co. KG" }, true],
  [{ counterparty: "MULLER BUROBE" }, true],
  [{ counterparty: "SumUp  *Mueller Buerob" }, true],
  [{ counterparty: "PAYPAL *MULLERBUROBEDARFG" }, true],
  [{ counterparty: "PayPal Europe S.a.r.l.", description: "Your purchase at Müller Bürobedarf" }, true],
  [{ counterparty: null, description: "POS 4607 MUELLER BUEROB//HAMBURG/DE" }, true],
  [{ counterparty: "A. Weber", counterpartyIban: "de89 3704 0044 0532 0130 00" }, true],
  [{ counterparty: "Müller Bau GmbH" }, false],
  [{ counterparty: "Anna Müller" }, false],
  [{ counterparty: "A. Weber", description: "Gift from Müller Bürobedarf" }, false],
  [{ counterparty: null }, false],
])("does %j identify the partner? %s", (text, isAutomatic) => {
  expect(proposalsFor(payment(-11900, text), [invoice("a", -11900)])[0]?.isAutomatic).toBe(isAutomatic);
});

test.each([
  ["WEBER HOLDING 88231", "WEBER HOLDING 10447", { payment: "a" }],
  ["PayPal Europe", "PayPal Europe", {}],
])("a confirmed match with %s teaches its name, unless it collects for many", (taught, counterparty, expected) => {
  const payees = [{ partnerId: "müller", counterparty: taught, counterpartyIban: null }];
  expect(automatic([payment(-11900, { counterparty })], [invoice("a", -11900)], { payees })).toEqual(expected);
});

test("a confirmed match teaches its IBAN", () => {
  const payees = [{ partnerId: "müller", counterparty: null, counterpartyIban: IBAN }];
  const paid = payment(-11900, { counterparty: null, counterpartyIban: IBAN });
  expect(automatic([paid], [invoice("a", -11900, { iban: null })], { payees })).toEqual({ payment: "a" });
});

test.each([
  ["2026-02-10", -11900, false],
  ["2026-02-27", -11900, true],
  ["2026-04-10", -11900, true],
  ["2026-04-16", -11900, false],
  ["2026-04-16", -11937, true],
  ["2026-09-16", -11937, false],
])("with no reference, a payment on %s of %i is automatic: %s", (date, amount, isAutomatic) => {
  expect(proposalsFor(payment(amount, { date }), [invoice("a", amount)])[0]?.isAutomatic).toBe(isAutomatic);
});

test("a payment that quotes another number of the series is only suggested", () => {
  const proposals = proposalsFor(payment(-11900, { description: "RE-1057" }), [invoice("RE-1042", -11900)]);
  expect(proposals).toMatchObject([{ isAutomatic: false }]);
});

test("another partner's invoice is not suggested for its amount alone", () => {
  const other = invoice("b", -11900, { partnerId: "weber", names: ["Weber AG"], iban: null });
  expect(proposalsFor(payment(-11900), [invoice("a", -500), other])).toEqual([]);
});
