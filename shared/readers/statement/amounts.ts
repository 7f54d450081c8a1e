import {
  type Amount,
  amountToDecimal,
  type Currency,
  type Decimal,
  NO_CURRENCY,
  sayAmount,
} from "../../money/amount.ts";
import { decimalToAmount } from "../../money/decimal.ts";

export function amountText(amount: Amount, currency: Currency | null): string {
  return currency ? sayAmount(amount, currency) : amountToDecimal(amount, NO_CURRENCY);
}

/** `label` names the value in a warning, as in "the amount on line 3". */
export type MinorUnits = (decimal: Decimal, label: string) => Amount;

export function minorUnitsOf(currency: Currency | null, warnings: string[]): MinorUnits {
  return (decimal, label) => {
    const { amount, exact } = decimalToAmount(decimal, currency ?? NO_CURRENCY);
    if (!exact) {
      warnings.push(`Rounded ${label} from ${decimal} to ${amountText(amount, currency)}: it has too many decimals.`);
    }
    return amount;
  };
}
