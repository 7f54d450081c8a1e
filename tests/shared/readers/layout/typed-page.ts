import { readFileSync } from "node:fs";
import type { Word } from "#shared/readers/layout/page.ts";

const LETTER_WIDTH = 6;
export const LETTER_HEIGHT = 10;
const LINE_HEIGHT = 14;

export function sample(name: string): string {
  return readFileSync(new URL(`../../../fixtures/layout/${name}.txt`, import.meta.url), "utf8");
}

/** The words of a text, placed as a typewriter would. Two spaces or more part columns. */
export function typedWords(text: string, extra: Partial<Word> = {}): Word[] {
  return text.split("\n").flatMap((line, row) =>
    [...line.matchAll(/\S+(?: \S+)*/g)].map(({ 0: words, index }) => ({
      text: words,
      left: index * LETTER_WIDTH,
      right: (index + words.length) * LETTER_WIDTH,
      top: row * LINE_HEIGHT,
      bottom: row * LINE_HEIGHT + LETTER_HEIGHT,
      ...extra,
    })),
  );
}
