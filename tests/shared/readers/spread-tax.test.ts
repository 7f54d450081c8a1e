import fc from "fast-check";
import { expect, test } from "vitest";
import { sumAmounts } from "#shared/money/amount.ts";
import { spreadTax } from "#shared/readers/invoice/spread-tax.ts";
import type { StatedLine } from "#shared/readers/invoice/stated-invoice.ts";
import type { LineReading } from "#shared/readers/reading.ts";

function line(net: number, taxRate: string | null): StatedLine {
  return { kind: "item", description: "", quantity: null, net, taxRate };
}

function taxes(lines: LineReading[]): number[] {
  return lines.map(({ tax }) => tax);
}

test("lines that nearly cancel out keep their own tax", () => {
  const lines = [line(100_000, "19"), line(-99_997, "19")];
  expect(taxes(spreadTax(lines, [{ rate: "19", tax: 1 }], 1))).toEqual([19_000, -18_999]);
});

test("a line with no rate takes the document's only rate", () => {
  expect(spreadTax([line(100, null)], [{ rate: "7", tax: 7 }], 7)).toMatchObject([{ taxRate: "7", tax: 7 }]);
});

test("tax stated only as a total spares tax-free lines", () => {
  const lines = [line(9000, "0"), line(100, "19"), line(300, null), line(-100, null)];
  expect(taxes(spreadTax(lines, [], 39))).toEqual([0, 19, 30, -10]);
});

test("line taxes add up to the stated tax of each rate, and to the whole", () => {
  const amount = fc.integer({ min: -1e6, max: 1e6 });
  const rate = fc.constantFrom("0", "5.5", "19");
  const rows = fc.array(fc.record({ net: amount, rate, tax: amount }), { minLength: 1 });
  const property = fc.property(rows, (stated) => {
    const whole = sumAmounts(stated.map(({ tax }) => tax));
    const lines = spreadTax(
      stated.map((row) => line(row.net, row.rate)),
      stated,
      whole,
    );
    expect(sumAmounts(taxes(lines))).toBe(whole);
    for (const { rate } of stated) {
      const expected = sumAmounts(stated.filter((row) => row.rate === rate).map(({ tax }) => tax));
      expect(sumAmounts(taxes(lines.filter(({ taxRate }) => taxRate === rate)))).toBe(expected);
    }
  });
  fc.assert(property, { seed: 16931, numRuns: 500 });
});
