import { fold } from "../values/fold.ts";
import type { Id } from "../values/id.ts";
import type { CategoryRule } from "./tables.ts";

const wordsIn = (text: string): string[] =>
  text
    .split(/[^\p{L}\p{N}\p{M}]+/u)
    .filter(Boolean)
    .map(fold);

/** Each of `words` begins a word of the text: "flour" is in "Flours, 25 kg", but "rent" is not in "current". */
export function mentions(text: string, words: string): boolean {
  const own = wordsIn(text);
  return wordsIn(words).every((word) => own.some((each) => each.startsWith(word)));
}

/** The most specific rule that fits: a partner's before anyone's, and then the one with more words. */
export function ruleFor(
  rules: readonly CategoryRule[],
  line: { partnerId: Id | null; description: string },
): CategoryRule | undefined {
  return rules
    .filter(
      ({ partnerId, words }) =>
        (partnerId === null || partnerId === line.partnerId) && mentions(line.description, words),
    )
    .sort((a, b) => Number(b.partnerId !== null) - Number(a.partnerId !== null) || b.words.length - a.words.length)[0];
}
