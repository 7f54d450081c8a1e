import { expect, test } from "vitest";
import { balanceOf } from "#shared/bank/balance.ts";

const closing = (amount, date, last = null) => ({
  accountId: "a",
  opening: null,
  closing: { amount, date },
  first: null,
  last,
});
const DAYS = [
  { date: "2026-03-01", amount: 1 },
  { date: "2026-03-02", amount: -20 },
  { date: "2026-03-03", amount: 300 },
];

test.for([
  ["no file", [], null],
  ["no closing balance", [{ ...closing(0, null, "2026-03-01"), closing: null }], null],
  ["a balance of no known day", [closing(5000, null)], null],
  ["what was booked later is added", [closing(5000, "2026-03-01")], 5280],
  ["a balance of zero counts", [closing(0, "2026-03-02")], 300],
  ["an undated balance is that of its file's last booking", [closing(5000, null, "2026-03-02")], 5300],
  ["so is one dated before that booking", [closing(5000, "2026-03-01", "2026-03-02")], 5300],
  ["the latest day wins, whenever it was imported", [closing(7000, "2026-03-03"), closing(5000, "2026-03-01")], 7000],
  ["of one day's balances, the last wins", [closing(7000, "2026-03-03"), closing(7100, "2026-03-03")], 7100],
])("%s", ([, parts, balance]) => expect(balanceOf(parts, DAYS)).toBe(balance));
