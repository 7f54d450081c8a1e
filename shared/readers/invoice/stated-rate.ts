import { type Currency, currencySchema, type Decimal } from "../../money/amount.ts";
import { parseDecimal } from "../../money/decimal.ts";
import type { InvoiceReading } from "../reading.ts";

/** A rate that has to be turned round is rounded to this. On a billion, the error stays far below a cent. */
const RATE_DECIMALS = 16;

/** So many units of one currency are worth so many of another. */
export type Exchange = readonly [Side, Side];
type Side = { currency: string | null; units: Decimal | null };

/** The first exchange that involves the document's currency, as the worth of one unit of it. */
export function statedRate(currency: Currency, exchanges: readonly Exchange[]): Pick<InvoiceReading, "rate"> {
  for (const sides of exchanges) {
    const own = sides.find((side) => side.currency?.toUpperCase() === currency);
    const other = sides.find((side) => side.currency?.toUpperCase() !== currency);
    const otherCurrency = currencySchema.safeParse(other?.currency?.toUpperCase()).data;
    const value = own?.units && other?.units ? positiveQuotient(other.units, own.units) : null;
    if (otherCurrency && value) return { rate: { currency: otherCurrency, value } };
  }
  return {};
}

function positiveQuotient(dividend: Decimal, divisor: Decimal): Decimal | null {
  const [top, bottom] = [scaled(dividend), scaled(divisor)];
  if (top <= 0n || bottom <= 0n) return null;
  const rounded = (2n * top * 10n ** BigInt(RATE_DECIMALS) + bottom) / (2n * bottom);
  const digits = String(rounded).padStart(RATE_DECIMALS + 1, "0");
  return rounded === 0n ? null : parseDecimal(`${digits.slice(0, -RATE_DECIMALS)}.${digits.slice(-RATE_DECIMALS)}`);
}

/** A `Decimal` has at most twenty decimals. */
function scaled(decimal: Decimal): bigint {
  const [whole, fraction = ""] = decimal.split(".");
  return BigInt(`${whole}${fraction.padEnd(20, "0")}`);
}
