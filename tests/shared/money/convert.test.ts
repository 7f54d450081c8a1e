import fc from "fast-check";
import { expect, test } from "vitest";
import { convert, reversed, sayParity } from "#shared/money/convert.ts";

const perEuro = (to: string, toValue: string) => ({ from: "EUR", fromValue: "1", to, toValue });

test.each([
  [10_000, reversed(perEuro("USD", "1.08")), 9259],
  [10_000, perEuro("USD", "1.08"), 10_800],
  [10_000, reversed(perEuro("JPY", "161.64")), 6187],
  [1999, perEuro("JPY", "161.64"), 3231],
  [12_345, reversed(perEuro("KWD", "0.3321")), 3717],
  [100, { from: "JPY", fromValue: "160", to: "KWD", toValue: "0.33" }, 206],
  [1, perEuro("USD", "1.5"), 2],
  [-1, perEuro("USD", "1.5"), -2],
  [-1, perEuro("USD", "0.1"), 0],
])("%i at %o is %i", (amount, parity, converted) => {
  expect(convert(amount, parity)).toBe(converted);
});

test("a conversion is within half a minor unit, and a refund mirrors its payment", () => {
  const property = fc.property(
    fc.integer({ min: 0, max: 1e10 }),
    fc.integer({ min: 1000, max: 9999 }),
    (cents, rate) => {
      const parity = reversed(perEuro("USD", `0.${rate}`));
      const converted = convert(cents, parity);
      expect(Math.abs(converted * rate - cents * 10_000) * 2).toBeLessThanOrEqual(rate);
      expect(convert(-cents, parity) + converted).toBe(0);
    },
  );
  fc.assert(property, { seed: 1792, numRuns: 1000 });
});

test("a rate is said the way it was quoted", () => {
  expect(sayParity(reversed(perEuro("USD", "1.08")))).toBe("1 EUR = 1.08 USD");
});
