import { unaccented } from "../../values/fold.ts";

const MAX_WORDS = 40;
const FRAGMENT_CHARS = 4;

/** Without case or accents. Numbers are left out: they are mostly dates and references that never come again. */
export function wordsOf(text: string): string[] {
  const plain = unaccented(text).replaceAll("ß", "ss");
  return [...new Set(plain.match(/\p{L}[\p{L}\p{M}]+/gu))].slice(0, MAX_WORDS);
}

/** Overlapping pieces, by which "Bürobedarf" resembles "Büromaterial" and a misspelt name the right one. */
export function fragmentsOf(words: readonly string[]): string[] {
  const fragments = new Set<string>();
  for (const word of words) {
    const padded = ` ${word} `;
    for (let end = FRAGMENT_CHARS; end <= padded.length; end++) fragments.add(padded.slice(end - FRAGMENT_CHARS, end));
  }
  return [...fragments];
}

/** FNV-1a: an order that is arbitrary, yet the same on every device. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}
