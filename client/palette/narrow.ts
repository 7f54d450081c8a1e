import { fold } from "#shared/values/fold.ts";
import type { Entry, Group } from "./entry.ts";

const wordsIn = (text: string): string[] =>
  text
    .split(/[\s-]+/)
    .filter(Boolean)
    .map(fold);

/** From 0 for no match up to 4 for the very label. Each typed word must begin a word, or "rent" would find "current". */
function scoreOf({ label, hint = "" }: Entry, text: string): number {
  const typed = wordsIn(text);
  const isIn = (words: string[]): boolean =>
    typed.length > 0 && typed.every((start) => words.some((word) => word.startsWith(start)));
  if (fold(label).startsWith(fold(text))) return fold(label) === fold(text) ? 4 : 3;
  return isIn(wordsIn(label)) ? 2 : Number(isIn(wordsIn(`${label} ${hint}`)));
}

/** The entries that match, the best first in each group, and the group with the best of all first. */
export function narrowed(groups: readonly Group[], text: string): Group[] {
  const scored = groups.map(({ heading, entries }) => {
    const ranked = entries
      .map((entry) => ({ entry, score: scoreOf(entry, text) }))
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
    return { heading, entries: ranked.map(({ entry }) => entry), best: ranked[0]?.score ?? 0 };
  });
  return scored.filter(({ best }) => best > 0).sort((a, b) => b.best - a.best);
}
