import { type Amount, type Currency, type Decimal, decimalsOf, MAX_AMOUNT } from "./amount.ts";

const MAX_DIGITS = 20;

/**
 * The shortest spelling of a number written with a decimal point ("+019.50" is "19.5"), so equal numbers are equal
 * texts. Null for anything else: "1,234" means different numbers in different countries.
 */
export function parseDecimal(text: string): Decimal | null {
  const match = /^([+-]?)(?=\.?\d)(\d{0,100})(?:\.(\d{0,100}))?$/.exec(text.trim());
  if (!match) return null;
  const whole = (match[2] ?? "").replace(/^0+/, "") || "0";
  const fraction = (match[3] ?? "").replace(/0+$/, "");
  if (whole.length > MAX_DIGITS || fraction.length > MAX_DIGITS) return null;
  const digits = fraction ? `${whole}.${fraction}` : whole;
  return match[1] === "-" && digits !== "0" ? `-${digits}` : digits;
}

/**
 * Rounds half away from zero. `exact` is false when that lost something, which the caller must refuse or report.
 * Throws a RangeError beyond `MAX_AMOUNT`.
 */
export function decimalToAmount(decimal: Decimal, currency: Currency): { amount: Amount; exact: boolean } {
  const { numerator, denominator } = toFraction(decimal);
  const scaled = numerator * 10n ** BigInt(decimalsOf(currency));
  return { amount: toAmount(divideRounded(scaled, denominator)), exact: scaled % denominator === 0n };
}

/** `percentOf(1050, "19")` is 200: halves round away from zero, so a credit note mirrors its invoice. */
export function percentOf(amount: Amount, rate: Decimal): Amount {
  const { numerator, denominator } = toFraction(rate);
  return toAmount(divideRounded(BigInt(amount) * numerator, denominator * 100n));
}

export function toAmount(minorUnits: bigint): Amount {
  if (minorUnits > MAX_AMOUNT || minorUnits < -MAX_AMOUNT) throw new RangeError("The amount is too large.");
  return Number(minorUnits);
}

export function toFraction(decimal: Decimal): { numerator: bigint; denominator: bigint } {
  const match = /^(-?\d+)(?:\.(\d+))?$/.exec(decimal);
  if (!match) throw new TypeError(`"${decimal}" is not a decimal number.`);
  const fraction = match[2] ?? "";
  return { numerator: BigInt(`${match[1]}${fraction}`), denominator: 10n ** BigInt(fraction.length) };
}

export function divideRounded(numerator: bigint, positiveDenominator: bigint): bigint {
  const half = numerator < 0n ? -positiveDenominator : positiveDenominator;
  return (2n * numerator + half) / (2n * positiveDenominator);
}
