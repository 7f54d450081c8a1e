import { expect, test } from "vitest";
import { amountsIn, mendDigits } from "#shared/readers/layout/written-amounts.ts";
import { datesIn } from "#shared/readers/layout/written-dates.ts";

const money = (text: string, decimals = 2) =>
  amountsIn(text, decimals).flatMap(({ amount, marked }) => (marked ? amount : []));

test.each([
  ["1,234.56", 123456],
  ["1.234,56 €", 123456],
  ["1 234,56", 123456],
  ["CHF 1'234.56", 123456],
  ["₹1,23,456.00", 12345600],
  ["$3,500", 350000],
  ["12.700 Ft", 1270000],
  ["€ 45,-", 4500],
  ["€12.5", 1250],
  ["Rs. 1939", 193900],
  ["0.07", 7],
  ["-€9.32", -932],
  ["€ -9,32", -932],
  ["9,32-", -932],
  ["($9.32)", -932],
  ["Total - 9.32", 932],
])("reads the amount in %s", (text, amount) => {
  expect(money(text)).toEqual([amount]);
});

test.each(["19,00 %", "3,9000", "10.0.0.12", "12:30", "Order 12345", "9".repeat(30).concat(".00")])(
  "sees no money in %s",
  (text) => {
    expect(money(text)).toEqual([]);
  },
);

test("follows the currency's decimals", () => {
  expect([money("¥1,200", 0), money("KWD 1.250", 3), money("KWD 1,001.250", 3)]).toEqual([[1200], [1250], [1001250]]);
});

test.each([
  ["4O.OO SR", 4000],
  ["RM13. 50", 1350],
  ["10 00", 1000],
  [".02", 2],
])("mends what OCR made of %s", (text, amount) => {
  expect(money(mendDigits(text))).toEqual([amount]);
});

test.each([
  "2026-03-24",
  "2026/3/24",
  "2026. 03. 24.",
  "24.03.2026",
  "24. 3. 2026",
  "24/03/26",
  "24-03-202614:05",
  "24 MAR 26",
  "24-Mar-2026",
  "24Mar2026",
  "Tuesday, March 24th, 2026",
  "Mar. 24, 2026",
  "24th of March 2026",
  "24. März 2026",
  "24 mars 2026",
  "24 mrt. 2026",
  "24 de marzo de 2026",
  "2026. március 24.",
])("reads the date %s", (text) => {
  expect(datesIn(text).map((date) => date.dayFirst)).toEqual(["2026-03-24"]);
});

test.each(["31.02.2026", "INV/2026/03/0008", "Tel 03-5542-3228", "12 boxes 2026"])("sees no date in %s", (text) => {
  expect(datesIn(text)).toEqual([]);
});
