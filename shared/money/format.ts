import { type Amount, amountToDecimal, type Currency, decimalsOf } from "./amount.ts";

const formats = new Map<string, Intl.NumberFormat>();

/** In the reader's locale. `Intl` is given decimal text, so no float ever stands in between. */
export function formatAmount(amount: Amount, currency: Currency): string {
  const decimals = decimalsOf(currency);
  const format =
    formats.get(currency) ??
    new Intl.NumberFormat(undefined, {
      style: "currency",
      currency,
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    });
  formats.set(currency, format);
  return format.format(amountToDecimal(amount, currency) as Intl.StringNumericLiteral);
}
