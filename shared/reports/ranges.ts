import { addDays, type BusinessDate, dayNumber, lastDayOf, type Month, monthOf } from "../values/date.ts";
import { groupBy } from "../values/groups.ts";

/** Both days are included. */
export interface Range {
  from: BusinessDate;
  to: BusinessDate;
}

export const GRAINS = ["month", "quarter", "year"] as const;
export type Grain = (typeof GRAINS)[number];

const indexOf = (month: Month): number => Number(month.slice(0, 4)) * 12 + Number(month.slice(5, 7)) - 1;

export function addMonths(month: Month, months: number): Month {
  const index = indexOf(month) + months;
  return `${String(Math.floor(index / 12)).padStart(4, "0")}-${String((index % 12) + 1).padStart(2, "0")}`;
}

export function monthsIn({ from, to }: Range): Month[] {
  return Array.from({ length: indexOf(to) - indexOf(from) + 1 }, (_, index) => addMonths(monthOf(from), index));
}

export function monthsFrom(first: Month, months: number): Range {
  return { from: `${first}-01`, to: lastDayOf(addMonths(first, months - 1)) };
}

export function wholeMonths({ from, to }: Range): Range {
  return { from: `${monthOf(from)}-01`, to: lastDayOf(monthOf(to)) };
}

export function isWholeMonths(range: Range): boolean {
  const whole = wholeMonths(range);
  return whole.from === range.from && whole.to === range.to;
}

/** As many months as the range has, if they are whole, or else as many days. */
export function previousRange(range: Range): Range {
  const months = monthsIn(range).length;
  if (isWholeMonths(range)) return monthsFrom(addMonths(monthOf(range.from), -months), months);
  return { from: addDays(range.from, dayNumber(range.from) - dayNumber(range.to) - 1), to: addDays(range.from, -1) };
}

export const quarterOf = (date: BusinessDate | Month): number => Math.ceil(Number(date.slice(5, 7)) / 3);

/** Calendar months, quarters or years. The first and the last are cut to the range. */
export function splitRange(range: Range, grain: Grain): Range[] {
  const size = { month: 1, quarter: 3, year: 12 }[grain];
  const parts = [...groupBy(monthsIn(range), (month) => Math.floor(indexOf(month) / size)).values()];
  return parts.map((months, index) => {
    const { from, to } = monthsFrom(months[0], months.length);
    return { from: index === 0 ? range.from : from, to: index === parts.length - 1 ? range.to : to };
  });
}
