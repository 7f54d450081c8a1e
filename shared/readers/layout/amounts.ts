import { type Amount, amountToDecimal, type Currency, decimalsOf, NO_CURRENCY } from "../../money/amount.ts";
import type { LineReading } from "../reading.ts";
import { type Figure, findFigures } from "./figures.ts";
import type { Finding } from "./finding.ts";
import { findLines } from "./lines.ts";
import type { Row } from "./rows.ts";
import { findTax, findTaxSplits, printedTaxRates, type Tax } from "./tax.ts";
import { findTotal, type Total } from "./total.ts";

/** They have decimals by law, but prices are written without. */
const WHOLE_UNIT_CURRENCIES = ["HUF", "IDR", "COP", "TWD"];
/** Cash is rounded by less than this many of the page's smallest steps. */
const MAX_ROUNDING_STEPS = 100;

export interface Amounts {
  total: Finding<Amount>;
  tax: Finding<Amount>;
  lines: LineReading[];
}

export function findAmounts(rows: readonly Row[], stated: Currency | null): Amounts {
  const currency = stated ?? NO_CURRENCY;
  const decimals = decimalsOf(currency);
  const figures = figuresOn(rows, currency);
  const whole = 10 ** decimals;
  const unit = WHOLE_UNIT_CURRENCIES.includes(currency) && figures.every(({ size }) => size % whole === 0) ? whole : 1;
  const splits = findTaxSplits(rows, figures, unit);
  const found = findTotal(figures, splits, unit);
  if (!found) return { total: { value: null, doubt: "No total was found." }, tax: { value: null }, lines: [] };

  const { size, amount, role } = found.figure;
  // A till prints the cash that it took as a negative amount.
  const signed = (value: Amount): Amount => (amount < 0 && role !== "paid" && value > 0 ? -value : value);
  const rounding =
    figures.find((figure) => figure.role === "rounding" && figure.size > 0 && figure.size < MAX_ROUNDING_STEPS * unit)
      ?.size ?? 0;
  const tax = findTax(rows, figures, splits, { total: size, rounding, unit });
  const sums = { total: signed(size), tax: signed(tax?.amount ?? 0), splits: tax?.splits ?? [], rounding };
  const show = (value: Amount): string => amountToDecimal(value, currency);
  const lines = findLines(rows, figures, sums);
  const totalDoubt = whyTotalIsDoubtful({ ...found, confirmed: found.confirmed || lines.length > 1 }, show);
  const taxDoubt = whyTaxIsDoubtful(rows, tax, show);
  return {
    total: totalDoubt ? { value: sums.total, doubt: totalDoubt } : { value: sums.total },
    tax: taxDoubt ? { value: sums.tax, doubt: taxDoubt } : { value: sums.tax },
    lines,
  };
}

function figuresOn(rows: readonly Row[], currency: Currency): Figure[] {
  const decimals = decimalsOf(currency);
  if (decimals === 0 || WHOLE_UNIT_CURRENCIES.includes(currency)) return findFigures(rows, decimals, true);
  const marked = findFigures(rows, decimals, false);
  return marked.length > 0 ? marked : findFigures(rows, decimals, true).filter(({ role }) => role);
}

function whyTotalIsDoubtful(total: Total, show: (amount: Amount) => string): string | null {
  const taken = show(total.figure.size);
  if (total.contradiction !== null)
    return `The total reads ${taken}, but the payment less the change is ${show(total.contradiction)}.`;
  if (total.rival !== null) return `The total may be ${taken} or ${show(total.rival)}.`;
  if (!total.labelled) return `No amount is marked as the total, so ${taken} was taken.`;
  if (total.figure.cell.scanned && !total.confirmed) return `Nothing else on the page bears out the total of ${taken}.`;
  return null;
}

function whyTaxIsDoubtful(rows: readonly Row[], tax: Tax | null, show: (amount: Amount) => string): string | null {
  if (tax) return tax.confirmed ? null : `The tax of ${show(tax.amount)} does not fit the other amounts.`;
  const rate = printedTaxRates(rows).find((rate) => rate !== "0");
  return rate ? `A tax rate of ${rate}% is mentioned, but no amount of tax was found.` : null;
}
