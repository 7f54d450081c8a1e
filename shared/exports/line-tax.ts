import type { Invoice, Line } from "../invoices/tables.ts";
import type { Amount, Decimal } from "../money/amount.ts";
import { divideRounded, parseDecimal, toFraction } from "../money/decimal.ts";
import { groupBy } from "../values/groups.ts";

/** Sellers round each line, and tills round again. In minor units. */
const ROUNDING_PER_LINE = 2;

export interface RatedLine extends Line {
  /** In its shortest spelling: the stated rate, or else the whole percentage that the tax comes to, or else empty. */
  rate: Decimal | "";
}

const sum = (amounts: readonly (Amount | null)[]): bigint =>
  amounts.reduce((total: bigint, amount) => total + BigInt(amount ?? 0), 0n);

function yields(rate: Decimal, net: bigint, tax: bigint, tolerance: number): boolean {
  const { numerator, denominator } = toFraction(rate);
  return Math.abs(Number(divideRounded(net * numerator, denominator * 100n) - tax)) <= tolerance;
}

/** An invoice that was typed in has a tax but no rate, and must not take the tax code of what is untaxed. */
export function withRates(own: readonly Line[]): RatedLine[] {
  const unrated = own.filter(({ taxRate, tax }) => taxRate === null && tax !== 0);
  const [net, tax] = [sum(unrated.map((line) => line.net)), sum(unrated.map((line) => line.tax))];
  const nearest = net * tax > 0n ? String(divideRounded(100n * tax * net, net * net)) : "0";
  const implied = nearest !== "0" && yields(nearest, net, tax, 1) ? nearest : "";
  return own.map((line) => ({ ...line, rate: parseDecimal(line.taxRate ?? "") ?? (line.tax === 0 ? "" : implied) }));
}

/** It is often another country's tax, which cannot be reclaimed as input tax. Only an accountant can tell. */
export function hasForeignTax({ direction, rateUsed }: Invoice, { tax }: Line): boolean {
  return direction === "expense" && rateUsed !== null && tax !== 0;
}

/** Whether a program that works the tax out from the rates arrives at the invoice's. */
export function taxFollowsRates(invoice: Invoice, own: readonly RatedLine[]): boolean {
  const domestic = own.filter((line) => !hasForeignTax(invoice, line));
  return [...groupBy(domestic, ({ rate }) => rate || "0")].every(([rate, alike]) =>
    yields(
      rate,
      sum(alike.map(({ baseNet }) => baseNet)),
      sum(alike.map(({ baseTax }) => baseTax)),
      ROUNDING_PER_LINE * alike.length,
    ),
  );
}
