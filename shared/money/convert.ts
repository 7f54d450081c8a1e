import { type Amount, type Currency, type Decimal, decimalsOf } from "./amount.ts";
import { divideRounded, toAmount, toFraction } from "./decimal.ts";

/** Equal values in two currencies, such as 1 EUR = 1.08 USD. A rate is never inverted, so it is never rounded. */
export interface Parity {
  from: Currency;
  fromValue: Decimal;
  to: Currency;
  toValue: Decimal;
}

export function reversed({ from, fromValue, to, toValue }: Parity): Parity {
  return { from: to, fromValue: toValue, to: from, toValue: fromValue };
}

/** Rounds once, half away from zero. */
export function convert(amount: Amount, { from, fromValue, to, toValue }: Parity): Amount {
  const [given, got] = [toFraction(fromValue), toFraction(toValue)];
  const numerator = BigInt(amount) * got.numerator * given.denominator * 10n ** BigInt(decimalsOf(to));
  return toAmount(divideRounded(numerator, got.denominator * given.numerator * 10n ** BigInt(decimalsOf(from))));
}

/** With the side that is 1 first, as rates are quoted. */
export function sayParity(parity: Parity, say = (value: Decimal): string => value): string {
  const { from, fromValue, to, toValue } =
    parity.toValue === "1" && parity.fromValue !== "1" ? reversed(parity) : parity;
  return `${say(fromValue)} ${from} = ${say(toValue)} ${to}`;
}
