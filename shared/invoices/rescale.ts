import { type Amount, amountToDecimal, type Currency } from "../money/amount.ts";
import { decimalToAmount } from "../money/decimal.ts";

/** The same written figure in another currency, for when the currency was misread: 1200.00 EUR becomes 1200 JPY. */
export function rescale(amount: Amount, from: Currency, to: Currency): { amount: Amount; exact: boolean } {
  return decimalToAmount(amountToDecimal(amount, from), to);
}
