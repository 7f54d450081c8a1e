import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { amountToDecimal, decimalSchema, MAX_AMOUNT } from "#shared/money/amount.ts";
import { decimalToAmount, parseDecimal, percentOf } from "#shared/money/decimal.ts";

const RUNS = { seed: 4217, numRuns: 1000 };
const amounts = fc.integer({ min: -MAX_AMOUNT, max: MAX_AMOUNT });

describe("parseDecimal", () => {
  test.each([
    ["+019.50", "19.5"],
    [" 100 ", "100"],
    [".5", "0.5"],
    ["7.", "7"],
    ["-0.00", "0"],
    [`-1.2${"0".repeat(30)}`, "-1.2"],
  ])("spells %j as %j", (text, decimal) => {
    expect(parseDecimal(text)).toBe(decimal);
  });

  test.each(["", ".", "-", "1,234", "1.234,56", "1 000", "1e3", "0x10", "NaN", "€5", "9".repeat(21)])(
    "refuses %j",
    (text) => {
      expect(parseDecimal(text)).toBeNull();
    },
  );

  test("gives a storable decimal that it would not change again", () => {
    const property = fc.property(fc.stringMatching(/^[+-]?\d{1,20}\.\d{0,20}$/), (text) => {
      const decimal = decimalSchema.parse(parseDecimal(text));
      expect(parseDecimal(decimal)).toBe(decimal);
    });
    fc.assert(property, RUNS);
  });
});

describe("decimalToAmount", () => {
  test.each([
    ["19.99", "EUR", 1999, true],
    ["1.5000", "EUR", 150, true],
    ["1500.00", "JPY", 1500, true],
    ["1.234", "KWD", 1234, true],
    ["1.005", "EUR", 101, false],
    ["-1.005", "EUR", -101, false],
    ["-0.004", "EUR", 0, false],
    ["10.5", "JPY", 11, false],
  ])("%s %s is %i, exact: %s", (decimal, currency, amount, exact) => {
    expect(decimalToAmount(decimal, currency)).toEqual({ amount, exact });
  });

  test("refuses an amount beyond the limit", () => {
    expect(() => decimalToAmount("1000000000000.01", "EUR")).toThrow(RangeError);
  });

  test("undoes amountToDecimal", () => {
    const property = fc.property(amounts, fc.constantFrom("EUR", "JPY", "KWD", "CLF"), (amount, currency) => {
      expect(decimalToAmount(amountToDecimal(amount, currency), currency)).toEqual({ amount, exact: true });
    });
    fc.assert(property, RUNS);
  });
});

describe("percentOf", () => {
  test.each([
    [1050, "19", 200],
    [-1050, "19", -200],
    [1000, "8.1", 81],
    [-1, "19", 0],
    [1000, "-2.55", -26],
  ])("%i at %s percent is %i", (amount, rate, share) => {
    expect(percentOf(amount, rate)).toBe(share);
  });

  test("is within half a unit of the exact value, and mirrors under negation", () => {
    const property = fc.property(amounts, fc.integer({ min: 0, max: 10_000 }), (amount, basisPoints) => {
      const rate = amountToDecimal(basisPoints, "EUR");
      const share = percentOf(amount, rate);
      const error = BigInt(share) * 10_000n - BigInt(amount) * BigInt(basisPoints);
      expect(Math.abs(Number(error))).toBeLessThanOrEqual(5000);
      expect(percentOf(-amount, rate)).toBe(0 - share);
    });
    fc.assert(property, RUNS);
  });
});
