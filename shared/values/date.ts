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
