import { expect, test } from "vitest";
import type { OpenTransaction } from "#shared/matching/matcher/proposal.ts";
import { proposeTransfers } from "#shared/matching/matcher/transfers.ts";
import { IBAN, payment } from "./books.ts";

const accounts = [
  { id: "current", number: "NL91ABNA0417164300", name: "Current" },
  { id: "savings", number: IBAN, name: "Savings" },
];
const sent = (fields: Partial<OpenTransaction> = {}) => ({
  ...payment(-50_000, { id: "out", ...fields }),
  accountId: "current",
});
const received = (fields: Partial<OpenTransaction> = {}) => ({
  ...payment(50_000, { id: "in", date: "2026-03-17", ...fields }),
  accountId: "savings",
});

test.each([
  { counterpartyIban: IBAN },
  { counterpartyIban: "0532013000" },
  { description: "To DE89 3704 0044 0532 0130 00" },
])("the other account's number in %j makes a transfer automatic", (fields) => {
  const reasons = [
    "The other side has the account number of Savings",
    "The same amount left one account and reached another",
    "Booked 1 day apart",
  ];
  expect(proposeTransfers([sent(fields), received()], accounts)).toEqual([
    { outId: "out", inId: "in", reasons, isAutomatic: true },
  ]);
});

test("opposite amounts alone are only suggested", () => {
  expect(proposeTransfers([sent(), received()], accounts)).toMatchObject([{ isAutomatic: false }]);
});

test.each([
  ["on the same account", { ...received(), accountId: "current" }],
  ["six days later", received({ date: "2026-03-22" })],
  ["in another currency", received({ currency: "USD" })],
  ["from a stranger's IBAN", received({ counterpartyIban: "FR1420041010050500013M02606" })],
])("money that arrives %s is no transfer", (_, arrival) => {
  expect(proposeTransfers([sent(), arrival], accounts)).toEqual([]);
});

test("with a rival, the nearest is suggested, once and in any order", () => {
  const transactions = [sent({ counterpartyIban: IBAN }), received({ id: "later", date: "2026-03-19" }), received()];
  for (const order of [transactions, transactions.toReversed()]) {
    expect(proposeTransfers(order, accounts)).toMatchObject([{ outId: "out", inId: "in", isAutomatic: false }]);
  }
});
