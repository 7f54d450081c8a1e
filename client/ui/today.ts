import { addMonths, monthsFrom, type Range } from "#shared/reports/ranges.ts";
import { type BusinessDate, monthOf } from "#shared/values/date.ts";

/** By the reader's own calendar. */
export function today(): BusinessDate {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())).toISOString().slice(0, 10);
}

export const lastTwelveMonths = (): Range => monthsFrom(addMonths(monthOf(today()), -11), 12);
