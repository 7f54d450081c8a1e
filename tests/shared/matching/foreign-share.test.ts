import { expect, test } from "vitest";
import { foreignShare } from "#shared/matching/foreign-share.ts";

test.for([
  ["a payment at a slightly different rate settles the whole", -92000, 90000, { paid: -92000, settled: -100000 }],
  ["an instalment settles its part", -9000, 90000, { paid: -9000, settled: -10000 }],
  ["a larger payment keeps its rest", -180000, 90000, { paid: -90000, settled: -100000 }],
  ["without a rate the whole is offered", -9000, null, { paid: -9000, settled: -100000 }],
])("%s", ([, amount, baseTotal, expected]) => {
  expect(foreignShare({ amount, baseAmount: amount }, amount, { total: 100000, baseTotal }, -100000)).toEqual(expected);
});
