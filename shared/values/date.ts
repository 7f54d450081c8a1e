import { z } from "zod";

/** A calendar date as YYYY-MM-DD. It has no time zone, so it is never passed through a local `Date`. */
export type BusinessDate = string;

export const dateSchema = z.iso.date("must be a real date");

/** A month as YYYY-MM. */
export const monthSchema = z.string().regex(/^\d{4}-(0[1-9]|1[0-2])$/, "must be a month");

export function addDays(date: BusinessDate, days: number): BusinessDate {
  const moved = new Date(`${date}T00:00:00Z`);
  moved.setUTCDate(moved.getUTCDate() + days);
  return moved.toISOString().slice(0, 10);
}

/** Days since 1970, for arithmetic. */
export function dayNumber(date: BusinessDate): number {
  return Date.parse(date) / 86_400_000;
}

/** As YYYY-MM. */
export type Month = string;

export const monthOf = (date: BusinessDate): Month => date.slice(0, 7);

export function lastDayOf(month: Month): BusinessDate {
  return addDays(`${monthOf(addDays(`${month}-28`, 4))}-01`, -1);
}

const MONTH_NAMES = "January February March April May June July August September October November December".split(" ");

/** Without `Intl`, so that a command says the same on every device. */
export function sayMonth(month: Month): string {
  return `${MONTH_NAMES[Number(month.slice(5)) - 1]} ${month.slice(0, 4)}`;
}
