import type { Amount, Decimal } from "../../money/amount.ts";
import { percentOf } from "../../money/decimal.ts";
import { type Figure, ratesIn } from "./figures.ts";
import { TAX } from "./roles.ts";
import type { Row } from "./rows.ts";

/** Tried when the page prints a rate without its percent sign, or none. */
const USUAL_RATES = ["5", "5.5", "6", "7", "8", "9", "10", "12", "15", "18", "19", "20", "21", "22", "23", "25", "27"];
const MAX_RATES = 20;
const MAX_RATES_ON_ONE_INVOICE = 4;
/** How many figures before or after its tax a net amount may stand. */
const REACH = 4;
/** Above the highest rate of sales tax anywhere. */
const MAX_TAX_PERCENT = "35";

/** Two amounts that stand in the ratio of a tax rate. */
export interface TaxSplit {
  net: Amount;
  tax: Amount;
  rate: Decimal;
}

export type RateTax = Pick<TaxSplit, "rate" | "tax">;

export interface Tax {
  amount: Amount;
  /** The rates whose taxes make up the amount, if known. */
  splits: RateTax[];
  /** The page also shows the net amount that it leaves, or a rate that yields it. */
  confirmed: boolean;
}

/** `unit` is the smallest step that the page's amounts take: 100 where it shows no decimals. */
export function findTaxSplits(rows: readonly Row[], figures: readonly Figure[], unit: Amount): TaxSplit[] {
  const printed = [...new Set(rows.flatMap((row) => ratesIn(row.text)))].slice(0, MAX_RATES);
  const splits = figures.flatMap((tax, index) => {
    if (tax.size === 0 || (tax.role !== undefined && tax.role !== "tax")) return [];
    const named = tax.role === "tax";
    const addsUp = figures[index + 1]?.size === (figures[index - 1]?.size ?? 0) + tax.size;
    const rates = named ? [...printed, ...USUAL_RATES] : addsUp ? printed : ratesIn(tax.cell.row.text);
    return figures
      .slice(Math.max(0, index - REACH), index + REACH)
      .filter((net) => net.size > tax.size && (named || net.cell.row === tax.cell.row))
      .flatMap((net) => {
        const rate = rates.find((rate) => fitsRate(net.size, tax.size, rate, unit));
        return rate ? { net: net.size, tax: tax.size, rate } : [];
      });
  });
  return [...new Map(splits.map((split) => [`${split.net} ${split.tax}`, split])).values()];
}

/** `rounding` is how far the till moved the total. Null if the page states no tax. */
export function findTax(
  rows: readonly Row[],
  figures: readonly Figure[],
  splits: readonly TaxSplit[],
  { total, rounding, unit }: { total: Amount; rounding: Amount; unit: Amount },
): Tax | null {
  const ceiling = percentOf(total, MAX_TAX_PERCENT);
  const stated = figures.filter(({ role, size }) => role === "tax" && size <= ceiling).map(({ size }) => size);
  const lastOfRate = [...new Map(splits.map((split) => [split.rate, split])).values()];
  const groups = [...splits.map((split) => [split]), ...subsetsOf(lastOfRate.slice(-MAX_RATES_ON_ONE_INVOICE))];
  const isTotal = (amount: Amount): boolean => [0, rounding].some((moved) => Math.abs(amount - total) === moved);
  const taxOf = (group: readonly RateTax[]): Amount => group.reduce((sum, { tax }) => sum + tax, 0);

  const whole = groups.find((group) => isTotal(group.reduce((sum, { net, tax }) => sum + net + tax, 0)));
  if (whole) return { amount: taxOf(whole), splits: whole, confirmed: true };

  const options = [
    ...new Set([...stated, ...groups.map(taxOf), ...runsOf(stated), ...taxesInSumRows(figures, total)]),
  ].filter((amount) => amount > 0 && amount <= ceiling);
  const splitsOf = (amount: Amount): RateTax[] =>
    [...groups, ratedTaxes(figures)].find((group) => taxOf(group) === amount) ?? [];
  const nets = new Set(figures.filter(({ role }) => role !== "tax").map(({ size }) => size));
  const leavesNet = options.find((tax) => [0, rounding, -rounding].some((moved) => nets.has(total - tax + moved)));
  if (leavesNet) return { amount: leavesNet, splits: splitsOf(leavesNet), confirmed: true };

  for (const { size: tax, role, cell } of figures) {
    if (role !== "tax" || tax === 0) continue;
    const rate = ratesIn(cell.row.text).find((rate) => fitsRate(total - tax, tax, rate, unit));
    if (rate) return { amount: tax, splits: [{ tax, rate }], confirmed: true };
  }
  // A column headed "Amount Tax" holds prices and their tax codes, so a heading alone is not enough.
  const labelled = figures.some(({ role, size, label }) => role === "tax" && size <= ceiling && label !== "");
  const implied = impliedTax(rows, figures, total, unit);
  if (implied || !labelled) return implied;
  const amount = stated.reduce((a, b) => Math.max(a, b));
  const agreed = stated.every((size) => size === amount || size === 0);
  return { amount, splits: splitsOf(amount), confirmed: agreed || splitsOf(amount).length > 0 };
}

export function printedTaxRates(rows: readonly Row[]): Decimal[] {
  return rows.filter((row) => TAX.test(row.plain)).flatMap((row) => ratesIn(row.text));
}

/** The taxes whose labels name their rate. */
function ratedTaxes(figures: readonly Figure[]): RateTax[] {
  return figures.flatMap(({ role, label, size: tax }) => {
    const [rate] = ratesIn(label);
    return role === "tax" && rate && tax > 0 ? { rate, tax } : [];
  });
}

/** The middle of a row that reads net, one or two taxes, total. */
function taxesInSumRows(figures: readonly Figure[], total: Amount): Amount[] {
  return figures.flatMap((gross, index) => {
    if (gross.size !== total) return [];
    const before = figures.slice(Math.max(0, index - 3), index).filter(({ cell }) => cell.row === gross.cell.row);
    return [before, before.slice(1)].flatMap(([net, ...taxes]) => {
      const tax = taxes.reduce((sum, { size, role }) => sum + (role && role !== "tax" ? 0 : size), 0);
      return net && net.size + tax === total ? tax : [];
    });
  });
}

/** For a page that gives a net amount and a rate, but not the tax. */
function impliedTax(rows: readonly Row[], figures: readonly Figure[], total: Amount, unit: Amount): Tax | null {
  const printed = printedTaxRates(rows);
  for (const { role, size: net } of figures) {
    const rates = role === "net" ? [...printed, ...USUAL_RATES] : role === "subtotal" ? printed : [];
    const tax = total - net;
    const rate = rates.find((rate) => tax > 0 && fitsRate(net, tax, rate, unit));
    if (rate) return { amount: tax, splits: [{ tax, rate }], confirmed: true };
  }
  return null;
}

/** Tax rounded line by line may be a step away from the rate's share of the sum. */
function fitsRate(net: Amount, tax: Amount, rate: Decimal, unit: Amount): boolean {
  return rate !== "0" && Math.abs(percentOf(net, rate) - tax) <= (tax > 20 * unit ? unit : unit / 2);
}

function subsetsOf<Item>(items: readonly Item[]): Item[][] {
  const masks = Array.from({ length: 2 ** items.length }, (_, mask) => mask);
  return masks.map((mask) => items.filter((_, bit) => (mask >> bit) & 1)).filter((subset) => subset.length > 1);
}

/** The sums of two or three taxes in a row, such as a state's and a city's. */
function runsOf(taxes: readonly Amount[]): Amount[] {
  return taxes.flatMap((_, index) =>
    [2, 3].map((length) => taxes.slice(index, index + length).reduce((sum, tax) => sum + tax)),
  );
}
