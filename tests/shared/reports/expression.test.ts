import { expect, test } from "vitest";
import { evaluateLines, rounded, valueOfAmounts } from "#shared/reports/evaluate.ts";
import { withIds, withNames } from "#shared/reports/expression.ts";
import { previousRange, splitRange } from "#shared/reports/ranges.ts";

const SUMS = [
  { id: "a", name: "Sales", expression: null, amount: 10000 },
  { id: "b", name: "Costs [net]", expression: null, amount: -2500 },
  { id: "c", name: "Nothing", expression: null, amount: 0 },
];
const sumOf = (id) => valueOfAmounts([SUMS.find((line) => line.id === id).amount], "EUR");

function result(typed, format = "amount") {
  const values = evaluateLines([{ id: "x", expression: withIds(typed, SUMS) }, ...SUMS], sumOf);
  return rounded(values.get("x"), format, "EUR");
}

test.for([
  ["[Sales] + [Costs [net]]] * 2", "50.00"],
  ["([sales] - 10) / -4", "-22.50"],
  ["10 - 3 - 2", "5.00"],
  ["[Sales] / 3 * 3", "100.00"],
  ["1.005", "1.01"],
  ["-1.005", "-1.01"],
  ["-0.001", "0.00"],
  ["1 + [Sales] / [Nothing]", null],
])("%s is %s", ([typed, expected]) => expect(result(typed)).toBe(expected));

test("a percentage is rounded once", () => expect(result("2 / 3", "percent")).toBe("66.7"));

test.for([
  ["", /ends where a line or a number/],
  ["(1 + 2", /“\)” should follow/],
  ["1 2", /Expected one of/],
  ["1,5", /with a point/],
  ["[Sales", /never closed/],
  ["[Rent]", /No line is called “Rent”/],
  ["alert(1)", /square brackets/],
  [`${"(".repeat(500)}1${")".repeat(500)}`, /nested more than/],
] as const)("faulty input %# is explained", ([typed, message]) => expect(() => result(typed)).toThrow(message));

test("a reference follows its line's new name", () => {
  expect(withNames(withIds("[Sales] * 2", SUMS), [{ id: "a", name: "Turnover" }])).toBe("[Turnover] * 2");
});

test("lines that square each other end blank", () => {
  const lines = Array.from({ length: 100 }, (_, n) => ({
    id: `${n}`,
    expression: n ? `[${n - 1}] * [${n - 1}]` : "7",
  }));
  expect(evaluateLines(lines.reverse(), sumOf).get("99")).toBeNull();
});

test("the previous period has as many whole months, or else as many days", () => {
  expect(previousRange({ from: "2024-03-01", to: "2024-03-31" })).toEqual({ from: "2024-02-01", to: "2024-02-29" });
  expect(previousRange({ from: "2026-01-05", to: "2026-01-14" })).toEqual({ from: "2025-12-26", to: "2026-01-04" });
});

test("quarters are cut to the range", () => {
  expect(splitRange({ from: "2025-11-15", to: "2026-04-02" }, "quarter")).toEqual([
    { from: "2025-11-15", to: "2025-12-31" },
    { from: "2026-01-01", to: "2026-03-31" },
    { from: "2026-04-01", to: "2026-04-02" },
  ]);
});
