import type { BusinessDate } from "#shared/values/date.ts";
import { DAY_MS, timeAfter } from "../../core.ts";

/** Both ends count. */
export interface Period {
  first: BusinessDate;
  last: BusinessDate;
}

const FRIDAY = 5;

const dateOf = (time: string): BusinessDate => time.slice(0, 10);
const weekdayOf = (date: BusinessDate): number => new Date(date).getUTCDay();

export const addDays = (date: BusinessDate, days: number): BusinessDate => dateOf(timeAfter(date, days * DAY_MS));
export const isWithin = ({ first, last }: Period, date: BusinessDate): boolean => first <= date && date <= last;
export const earlierOf = (a: string, b: string): string => (a < b ? a : b);
export const laterOf = (a: string, b: string): string => (a > b ? a : b);

/** From 1 to 12. */
export const monthNumberOf = (date: BusinessDate): number => Number(date.slice(5, 7));

/** It ends yesterday by UTC, so that no date lies ahead in any time zone. */
export function yearUpTo(now: Date): Period {
  const today = dateOf(now.toISOString());
  return { first: addDays(today, -365), last: addDays(today, -1) };
}

export function dayInMonthOf(date: BusinessDate, day: number): BusinessDate {
  return `${date.slice(0, 8)}${String(day).padStart(2, "0")}`;
}

/** Calendar months, of which the first and the last are cut to fit. */
export function monthsOf(period: Period): Period[] {
  const months: Period[] = [];
  for (let first = period.first; first <= period.last; ) {
    const next = dayInMonthOf(addDays(dayInMonthOf(first, 1), 31), 1);
    months.push({ first, last: earlierOf(addDays(next, -1), period.last) });
    first = next;
  }
  return months;
}

export function workingDayFrom(date: BusinessDate): BusinessDate {
  return [0, 6].includes(weekdayOf(date)) ? workingDayFrom(addDays(date, 1)) : date;
}

export function fridayFrom(date: BusinessDate): BusinessDate {
  return addDays(date, (FRIDAY - weekdayOf(date) + 7) % 7);
}
