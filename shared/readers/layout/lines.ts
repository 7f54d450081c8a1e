import { allocate } from "../../money/allocate.ts";
import type { Amount, Decimal } from "../../money/amount.ts";
import { percentOf } from "../../money/decimal.ts";
import { type LineReading, MAX_INVOICE_LINES } from "../reading.ts";
import type { Figure } from "./figures.ts";
import { findItems, type Item } from "./items.ts";
import { letterCount } from "./phrases.ts";
import type { Row } from "./rows.ts";
import type { RateTax } from "./tax.ts";

export interface Sums {
  total: Amount;
  tax: Amount;
  splits: readonly RateTax[];
  /** How far the till moved the total, in either direction. */
  rounding: Amount;
}

/** Their nets and taxes add up to the total exactly: it is the items if they do, or else one line for everything. */
export function findLines(rows: readonly Row[], figures: readonly Figure[], sums: Sums): LineReading[] {
  const { total, tax, rounding } = sums;
  const above = figuresAboveTotal(figures, sums);
  const readings = [...new Set([0, rounding, -rounding])].flatMap((moved) =>
    [false, true].flatMap((withTax) => {
      const items = findItems(rows, above, total - moved - (withTax ? 0 : tax));
      return items?.length && items.length < MAX_INVOICE_LINES ? { items, withTax, moved } : [];
    }),
  );
  const [best] = readings.sort((a, b) => b.items.length - a.items.length);
  if (!best) return toLines([{ kind: "item", description: "", quantity: null, amount: total, rates: [] }], true, sums);
  const lines = toLines(best.items, best.withTax, sums);
  if (best.moved === 0) return lines;
  const kind = best.moved < 0 ? "allowance" : "charge";
  return [...lines, { kind, description: "Rounding", quantity: null, net: best.moved, taxRate: null, tax: 0 }];
}

/** What follows the total, and a row that sums up one tax rate, would add up too, but are not items. */
function figuresAboveTotal(figures: readonly Figure[], { total, splits }: Sums): Figure[] {
  const end = figures.findLastIndex(
    ({ role, size, inTable }) => size === Math.abs(total) && !inTable && (role === "gross" || role === "total"),
  );
  const above = end > 0 ? figures.slice(0, end) : figures;
  const taxRows = above.filter(({ role, size }) => role === "tax" && splits.some(({ tax }) => tax === size));
  return above.filter(({ cell }) => !taxRows.some((tax) => tax.cell.row === cell.row && letterCount(tax.label) < 6));
}

function toLines(items: readonly Item[], withTax: boolean, sums: Sums): LineReading[] {
  const rates = ratesOf(items, withTax, sums);
  const taxes = items.map(() => 0);
  const groups = rates ? sums.splits : [{ rate: null, tax: Math.abs(sums.tax) }];
  for (const { rate, tax } of groups) {
    const bearers = items.flatMap((item, index) =>
      (rates ? rates[index] === rate : isTaxable(item) || !items.some(isTaxable)) ? { ...item, index } : [],
    );
    const shares = allocate(
      sums.tax < 0 ? -tax : tax,
      bearers.map(({ amount }) => amount),
    );
    for (const [place, { index }] of bearers.entries()) taxes[index] = (taxes[index] ?? 0) + (shares[place] ?? 0);
  }
  return items.map(({ kind, description, quantity, amount }, index) => {
    const tax = taxes[index] ?? 0;
    return { kind, description, quantity, net: withTax ? amount - tax : amount, taxRate: rates?.[index] ?? null, tax };
  });
}

function isTaxable({ rates }: Item): boolean {
  return rates.at(-1) !== "0";
}

/** Each item's rate, but only if the items of each rate yield that rate's stated tax. */
function ratesOf(items: readonly Item[], withTax: boolean, { splits }: Sums): (Decimal | null)[] | null {
  const printed = items.map(
    ({ rates }) => rates.findLast((rate) => splits.some((split) => split.rate === rate)) ?? null,
  );
  const uniform = items.map(() => splits[0]?.rate ?? null);
  const explainsTax = (rates: readonly (Decimal | null)[]): boolean =>
    splits.every(({ rate, tax }) => {
      const own = items.filter((_, index) => rates[index] === rate);
      const net = Math.abs(own.reduce((sum, { amount }) => sum + amount, 0)) - (withTax ? tax : 0);
      return own.length > 0 && Math.abs(percentOf(net, rate) - tax) <= Math.max(own.length, tax / 200);
    });
  return (splits.length > 0 && [printed, uniform].find(explainsTax)) || null;
}
