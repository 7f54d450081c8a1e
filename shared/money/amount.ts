import { z } from "zod";

/** A whole number of a currency's minor units. */
export type Amount = number;

/** An ISO 4217 code. */
export type Currency = string;

/** An exact decimal such as "-12.5": a quantity, a unit price or a rate. */
export type Decimal = string;

/** ISO 4217's code for "no currency". It has two decimals, so a file that names none is read in hundredths. */
export const NO_CURRENCY = "XXX";

/** Far enough below 2^53 that adding up a document's amounts stays exact. */
export const MAX_AMOUNT = 10 ** 14;

export const amountSchema = z.int().min(-MAX_AMOUNT).max(MAX_AMOUNT);
export const currencySchema = z.string().regex(/^[A-Z]{3}$/, "must be a three-letter currency code");
export const decimalSchema = z.string().regex(/^-?\d{1,20}(\.\d{1,20})?$/, "must be a decimal number");

// ISO 4217's own figures. `Intl` follows cash usage instead (0 for HUF in some versions) and differs between devices.
const CODES_BY_DECIMALS: Record<number, string> = {
  0: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF",
  3: "BHD IQD JOD KWD LYD OMR TND",
  4: "CLF UYW",
};
const DECIMALS = new Map(
  Object.entries(CODES_BY_DECIMALS).flatMap(([decimals, codes]) =>
    codes.split(" ").map((code) => [code, Number(decimals)] as const),
  ),
);

export function decimalsOf(currency: Currency): number {
  return DECIMALS.get(currency) ?? 2;
}

/** 1234 EUR is "12.34"; 1234 JPY is "1234". */
export function amountToDecimal(amount: Amount, currency: Currency): Decimal {
  const decimals = decimalsOf(currency);
  const digits = String(Math.abs(amount)).padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  return `${amount < 0 ? "-" : ""}${digits.slice(0, point)}${decimals > 0 ? "." : ""}${digits.slice(point)}`;
}

/** For sentences that are stored and shown on every device, so it follows no device's locale. */
export function sayAmount(amount: Amount | null, currency: Currency): string {
  return amount === null ? "" : `${amountToDecimal(amount, currency)} ${currency}`;
}

export function sumAmounts(amounts: readonly Amount[]): Amount {
  const sum = Number(amounts.reduce((total, amount) => total + BigInt(amount), 0n));
  if (!Number.isSafeInteger(sum)) throw new RangeError("The amounts are too large to add up exactly.");
  return sum;
}
