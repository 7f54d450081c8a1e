import { count } from "../values/text.ts";

export const MAX_INPUT_DEPTH = 32;
/** Objects and lists. The largest statement has half as many. */
export const MAX_INPUT_RECORDS = 100_000;
export const MAX_INPUT_VALUES = 1_000_000;

/**
 * The limit that an input passes, as a sentence, or null. A schema bounds each list but not their sum, and notes every
 * fault of every item, which for millions of empty items takes more memory than the server has.
 */
export function excessOf(input: unknown): string | null {
  let records = 0;
  let values = 0;

  function excessIn(value: unknown, depth: number): string | null {
    if (typeof value !== "object" || value === null) return null;
    if (depth > MAX_INPUT_DEPTH) return `${count(MAX_INPUT_DEPTH, "level")} of nesting`;
    if (++records > MAX_INPUT_RECORDS) return count(MAX_INPUT_RECORDS, "record");
    const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
    values += parts.length;
    if (values > MAX_INPUT_VALUES) return count(MAX_INPUT_VALUES, "value");
    for (const part of parts) {
      const excess = excessIn(part, depth + 1);
      if (excess) return excess;
    }
    return null;
  }

  const excess = excessIn(input, 1);
  return excess && `One change can hold at most ${excess}. Split it into smaller parts.`;
}
