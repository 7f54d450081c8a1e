import type { Amount } from "./amount.ts";
import { divideRounded, toAmount } from "./decimal.ts";

/**
 * Splits `total` in proportion to whole-number weights, by largest remainder; the earlier share wins a tie. The shares
 * add up to `total`, each is less than one minor unit from its exact value, and negating `total` negates them all.
 *
 * Weights that cancel out give no proportion, so their sizes count instead; if all are zero, the split is even.
 */
export function allocate(total: Amount, weights: readonly number[]): Amount[] {
  if (weights.length === 0 && total !== 0) throw new RangeError("An amount cannot be split into no shares.");
  const parts = withPositiveSum(weights.map(BigInt));
  const whole = sum(parts);
  const size = BigInt(Math.abs(total));
  const shares = parts.map((part) => {
    const remainder = (((size * part) % whole) + whole) % whole;
    return { units: (size * part - remainder) / whole, remainder };
  });
  const leftOver = Number(size - sum(shares.map((share) => share.units)));
  const byRemainder = shares.toSorted((a, b) => Number(b.remainder - a.remainder));
  for (const share of byRemainder.slice(0, leftOver)) share.units += 1n;
  return shares.map((share) => toAmount(total < 0 ? -share.units : share.units));
}

function withPositiveSum(weights: bigint[]): bigint[] {
  const whole = sum(weights);
  if (whole > 0n) return weights;
  if (whole < 0n) return weights.map((weight) => -weight);
  if (weights.every((weight) => weight === 0n)) return weights.map(() => 1n);
  return weights.map((weight) => (weight < 0n ? -weight : weight));
}

function sum(values: readonly bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n);
}

/** `amount × part ÷ whole`, rounded. */
export function shareOf(amount: Amount, part: Amount, whole: Amount): Amount {
  if (whole === 0) return 0;
  return toAmount(divideRounded(BigInt(amount) * BigInt(part * Math.sign(whole)), BigInt(Math.abs(whole))));
}
