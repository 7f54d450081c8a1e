import { GRAINS, type Grain, isWholeMonths, monthsIn, quarterOf, type Range } from "#shared/reports/ranges.ts";
import { dateSchema, monthOf } from "#shared/values/date.ts";
import { formatDate, formatShortMonth } from "../ui/figures.tsx";
import { lastTwelveMonths } from "../ui/today.ts";

export const VIEW_SETTINGS = ["from", "to", "by", "compare", "entity", "detail", "chart"] as const;
/** The cell that is drilled into, and the category within it. */
export const DRILL_SETTINGS = ["row", "column", "category"] as const;
export type View = Record<(typeof VIEW_SETTINGS)[number] | (typeof DRILL_SETTINGS)[number], string>;

export const NO_DRILL = { row: "", column: "", category: "" };

const MOST_MONTHS = 120;

export function isReportDate(text: string): boolean {
  return dateSchema.safeParse(text).success && text >= "1900" && text < "2200";
}

/** Anyone can type a URL, so whatever is no date falls back to the usual range. */
export function rangeOf(view: Pick<View, "from" | "to">): Range {
  const usual = lastTwelveMonths();
  const from = isReportDate(view.from) ? view.from : usual.from;
  const to = isReportDate(view.to) ? view.to : usual.to;
  return from <= to ? { from, to } : { from: to, to: from };
}

/** Null for one column in all. */
export function grainOf(by: string, range: Range): Grain | null {
  if (by === "total") return null;
  return monthsIn(range).length > MOST_MONTHS ? "year" : (GRAINS.find((grain) => grain === by) ?? "month");
}

export const sayRange = ({ from, to }: Range): string => `${formatDate(from)} – ${formatDate(to)}`;

export function nameOfPeriod(range: Range, grain: Grain): string {
  const year = range.from.slice(0, 4);
  const { name, months } = {
    month: { name: formatShortMonth(monthOf(range.from)), months: 1 },
    quarter: { name: `Q${quarterOf(range.from)} ${year}`, months: 3 },
    year: { name: year, months: 12 },
  }[grain];
  return isWholeMonths(range) && monthsIn(range).length === months ? name : `${name} (part)`;
}
