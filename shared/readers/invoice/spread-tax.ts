import { allocate } from "../../money/allocate.ts";
import { type Amount, type Decimal, sumAmounts } from "../../money/amount.ts";
import { percentOf } from "../../money/decimal.ts";
import type { LineReading } from "../reading.ts";
import type { StatedLine, StatedTax } from "./stated-invoice.ts";

/**
 * Gives each line its share of its rate's stated tax, so that all shares add up to the document's `tax`.
 *
 * Each line starts from its stated tax, or its net times its rate, and only the difference is split. Splitting the whole in proportion
 * would turn one cent of rounding into large shares where positive and negative lines nearly cancel out.
 */
export function spreadTax(
  stated: readonly StatedLine[],
  taxByRate: readonly StatedTax[],
  tax: Amount | null,
): LineReading[] {
  const taxes = sumByRate(taxByRate);
  const onlyRate = taxes.size === 1 ? (taxByRate[0]?.rate ?? null) : null;
  const lines = stated.map((line) => {
    const taxRate = line.taxRate ?? onlyRate;
    return { ...line, taxRate, tax: line.tax ?? percentOf(line.net, taxRate ?? "0") };
  });
  for (const [rate, rateTax] of taxes) {
    const ofRate = lines.filter((line) => line.taxRate === rate);
    adjust(ofRate, rateTax - taxOf(ofRate));
  }
  if (tax !== null) adjust(bearersOfRest(lines, taxes), tax - taxOf(lines));
  return lines;
}

function sumByRate(taxByRate: readonly StatedTax[]): Map<Decimal | null, Amount> {
  const taxes = new Map<Decimal | null, Amount>();
  for (const { rate, tax } of taxByRate) taxes.set(rate, sumAmounts([taxes.get(rate) ?? 0, tax]));
  return taxes;
}

/** Tax that no rate accounts for goes to the lines that no stated rate covers, and to tax-free lines last of all. */
function bearersOfRest(lines: LineReading[], taxes: ReadonlyMap<Decimal | null, Amount>): LineReading[] {
  const taxable = lines.filter((line) => line.taxRate !== "0");
  const uncovered = taxable.filter((line) => !taxes.has(line.taxRate));
  const unrated = uncovered.filter((line) => line.taxRate === null);
  return [unrated, uncovered, taxable].find((group) => group.length > 0) ?? lines;
}

function adjust(lines: readonly LineReading[], difference: Amount): void {
  if (lines.length === 0 || difference === 0) return;
  // Lines with no rate have no tax of their own to start from, so a negative one needs a negative share.
  const unrated = lines.every((line) => line.taxRate === null);
  const weights = lines.map((line) => (unrated ? line.net : Math.abs(line.net)));
  const shares = allocate(difference, weights);
  for (const [index, line] of lines.entries()) line.tax += shares[index] ?? 0;
}

function taxOf(lines: readonly LineReading[]): Amount {
  return sumAmounts(lines.map((line) => line.tax));
}
