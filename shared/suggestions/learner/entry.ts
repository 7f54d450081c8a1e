import { compareText } from "../../values/compare.ts";
import { dayNumber } from "../../values/date.ts";
import { fold } from "../../values/fold.ts";
import type { Example, Observation } from "./example.ts";
import { hashOf, wordsOf } from "./words.ts";

/** Before every real date, so an undated example counts as the oldest. */
export const UNDATED = -1_000_000;

/** What the learner compares of a line. */
export type Traits = {
  day: number;
  partner: string;
  partnerWords: string[];
  wording: string;
  words: string[];
  amount: number;
  /** The logarithm of the amount, so that a difference in size is a ratio of amounts. */
  size: number;
};

export type Entry = Traits & { id: string; category: string; corrected: boolean; tieBreak: number };

export function traitsOf({ date, partner, description, amount }: Observation): Traits {
  const day = dayNumber(date ?? "");
  const words = wordsOf(description);
  return {
    day: Number.isNaN(day) ? UNDATED : day,
    partner: fold(partner),
    partnerWords: wordsOf(partner),
    wording: words.join(" "),
    words,
    amount,
    size: Math.log1p(Math.abs(amount)),
  };
}

export function entryOf(id: string, example: Example): Entry {
  const { category, corrected = false } = example;
  const traits = traitsOf(example);
  // Undated twins are spread out by their ids, or a rehearsal would never see one before the other.
  const content = traits.day === UNDATED ? id : `${traits.partner} ${traits.wording} ${traits.amount} ${category}`;
  return Object.assign(traits, { id, category, corrected, tieBreak: hashOf(content) });
}

/** A total order that owes nothing to the order of arrival. */
export function byAge(a: Entry, b: Entry): number {
  return a.day - b.day || a.tieBreak - b.tieBreak || compareText(a.id, b.id);
}
