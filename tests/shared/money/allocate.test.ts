import fc from "fast-check";
import { expect, test } from "vitest";
import { allocate } from "#shared/money/allocate.ts";
import { MAX_AMOUNT, sumAmounts } from "#shared/money/amount.ts";

const RUNS = { seed: 1792, numRuns: 1000 };
const totals = fc.integer({ min: -1e8, max: 1e8 });
const weight = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -1e6, max: 1e6 }));
const weightLists = fc.array(weight, { minLength: 1, maxLength: 20 });

test.each([
  [100, [1, 1, 1], [34, 33, 33]],
  [10, [1, 2, 4], [1, 3, 6]],
  [5, [0, 1, 1], [0, 3, 2]],
  [19, [200, -100], [38, -19]],
  [-19, [-75, -25], [-14, -5]],
  [4, [7, -7, 0], [2, 2, 0]],
  [3, [0, 0], [2, 1]],
  [0, [], []],
  [MAX_AMOUNT, [MAX_AMOUNT - 1, 1], [MAX_AMOUNT - 1, 1]],
])("splits %i by %j into %j", (total, weights, shares) => {
  expect(allocate(total, weights)).toEqual(shares);
});

test("refuses to lose an amount, or to give a share too large to be exact", () => {
  expect(() => allocate(1, [])).toThrow(RangeError);
  expect(() => allocate(MAX_AMOUNT, [1000, -999])).toThrow(RangeError);
});

test("the shares add up to the total, and mirror when it is negated", () => {
  const property = fc.property(totals, weightLists, (total, weights) => {
    const shares = allocate(total, weights);
    expect(sumAmounts(shares)).toBe(total);
    expect(allocate(-total, weights)).toEqual(shares.map((share) => 0 - share));
  });
  fc.assert(property, RUNS);
});

test("each share is less than one unit from its exact value", () => {
  const property = fc.property(totals, weightLists, (total, weights) => {
    const whole = sumAmounts(weights);
    fc.pre(whole !== 0);
    for (const [index, share] of allocate(total, weights).entries()) {
      const error = BigInt(share) * BigInt(whole) - BigInt(total) * BigInt(weights[index] ?? 0);
      expect(Math.abs(Number(error))).toBeLessThan(Math.abs(whole));
    }
  });
  fc.assert(property, RUNS);
});
