import { dayNumber } from "../../values/date.ts";
import type { OpenInvoice } from "./proposal.ts";

/** A card is often charged a few days before the invoice is written. */
const EARLY_DAYS = 5;
const PUNCTUAL_DAYS = 5;
/** Less than a month, so that next month's payment of a subscription is not taken for this month's. */
const USUAL_DELAY_DAYS = 25;
const LONGEST_DELAY_DAYS = 120;
const LONGEST_ADVANCE_DAYS = 30;

export type Timing = "punctual" | "usual" | "late" | "undated" | "early" | "remote";

/** The days on which an invoice was issued and fell due. One stands in for the other where it is missing. */
export interface Term {
  issued: number;
  due: number;
}

export function termOf({ issueDate, dueDate }: OpenInvoice): Term | null {
  const first = issueDate ?? dueDate;
  if (!first) return null;
  const issued = dayNumber(first);
  return { issued, due: dueDate ? Math.max(issued, dayNumber(dueDate)) : issued };
}

/** Long before the invoice was written. */
export function isPremature(day: number, term: Term | null): boolean {
  return term !== null && day < term.issued - LONGEST_ADVANCE_DAYS;
}

export function isOnDueDate(day: number, term: Term | null): boolean {
  return term !== null && Math.abs(day - term.due) <= PUNCTUAL_DAYS;
}

export function daysOff(day: number, term: Term | null): number {
  return term ? Math.min(Math.abs(day - term.issued), Math.abs(day - term.due)) : LONGEST_DELAY_DAYS;
}

export function timingOf(day: number, term: Term | null): Timing {
  if (!term) return "undated";
  if (isPremature(day, term) || day > term.due + LONGEST_DELAY_DAYS) return "remote";
  if (day < term.issued - EARLY_DAYS) return "early";
  if (daysOff(day, term) <= PUNCTUAL_DAYS) return "punctual";
  return day <= term.due + USUAL_DELAY_DAYS ? "usual" : "late";
}

/** The first place in a list, sorted by day, that lies after `day`. */
export function placeAfter<Item>(sorted: readonly Item[], day: number, dayOf: (item: Item) => number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (dayOf(sorted[middle] as Item) <= day) low = middle + 1;
    else high = middle;
  }
  return low;
}
