import type { Entry, Traits } from "./entry.ts";
import type { Choice } from "./evidence.ts";
import { KEYS, type Memory } from "./memory.ts";

const WINDOW = 300;
const MIN_SHARED_WORDING = 0.5;
/** A ratio of amounts. */
const FAR_NEARER = 3;

/**
 * The line whose category overrules the statistics, if there is one. Counting alone would need many corrections to
 * outvote a long history, and nobody should have to say the same thing twice.
 */
export function standingCorrection(memory: Memory, line: Traits, choice: Choice): Entry | null {
  const alike = linesLike(memory, line).filter((entry) => choice.options.has(entry.category));
  const partnersBreak = breakOfHabit(memory.under(KEYS.partner(line)).newest(WINDOW));
  // Of several corrections on one day, the one with the nearest amount speaks for this line.
  const corrected = alike
    .filter((entry) => entry.corrected)
    .sort((a, b) => b.day - a.day || distance(line, a) - distance(line, b));
  const corrections = [corrected[0], breakOfHabit(alike), alike.find((entry) => entry === partnersBreak)];
  const standing = corrections
    .filter((entry) => entry !== undefined)
    .sort((a, b) => b.day - a.day)
    .find((correction) => !alike.some((entry) => outranks(entry, correction, line)));
  return standing ?? null;
}

/** The newest first. The same wording if the partner has had it before, or else wording that is mostly the same. */
function linesLike(memory: Memory, line: Traits): Entry[] {
  const sameSign = (entry: Entry): boolean => entry.amount < 0 === line.amount < 0;
  const same = memory.under(KEYS.kind(line)).newest(WINDOW).filter(sameSign);
  if (same.length > 0) return same;
  return memory
    .under(KEYS.partner(line))
    .newest(WINDOW)
    .filter((entry) => {
      const shared = entry.words.filter((word) => line.words.includes(word)).length;
      return sameSign(entry) && 2 * shared >= MIN_SHARED_WORDING * (entry.words.length + line.words.length);
    });
}

/** The newest line, if it and those just before it depart from a category that had no exception until then. */
function breakOfHabit(lines: readonly Entry[]): Entry | undefined {
  const [newest] = lines;
  const start = lines.findIndex((entry) => entry.category !== newest?.category);
  const [last, ...earlier] = lines.slice(start);
  if (!newest || start < 0 || !last || last.day === newest.day) return undefined;
  return earlier.every((entry) => entry.category === last.category) ? newest : undefined;
}

/**
 * A later line in another category does if its amount is as near. An earlier one must be far nearer: a laptop from the
 * usual stationer says little about the next box of pens.
 */
function outranks(entry: Entry, correction: Entry, line: Traits): boolean {
  const handicap = entry.day > correction.day ? 0 : Math.log(FAR_NEARER);
  return entry.category !== correction.category && distance(line, entry) + handicap <= distance(line, correction);
}

function distance(a: Traits, b: Traits): number {
  return Math.abs(a.size - b.size);
}
