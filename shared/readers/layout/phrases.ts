import { plain } from "./rows.ts";

/** Letters that OCR takes for one another. */
const LOOKALIKES: Record<string, string> = { i: "[il1]", l: "[il1]", o: "[o06]", s: "[s5]", g: "[g6]" };
/** A shorter word with one letter changed is too often another word. */
const MIN_LENIENT_LETTERS = 3;

/** Words that decide a reading, so they are recognised in a scan with one letter wrong, missing or added. */
const KEY_WORDS = `total subtotal invoice receipt change charge rounding rounded inclusive exclusive including excluding
  amount summary discount payable payment tendered balance cashier summe gesamt rechnung datum betrag facture factura
  factuur montant totaal bedrag importe osszesen fizetendo szamla`.split(/\s+/);

/**
 * A pattern for `plain` text, from phrases separated by commas. A phrase matches as whole words, except at an end marked
 * with `*`. Spaces and punctuation count for nothing, since OCR drops and invents them.
 */
export function phrases(list: string): RegExp {
  const patterns = list
    .split(",")
    .map((phrase) => plain(phrase.trim()))
    .sort((a, b) => b.length - a.length)
    .map((phrase) => {
      const letters = [...phrase.replace(/[^\p{L}\d#°]/gu, "")];
      const body =
        letters.length < MIN_LENIENT_LETTERS
          ? letters.join("\\.?")
          : letters.map((letter) => LOOKALIKES[letter] ?? letter).join("[ .'/&-]{0,3}");
      return `${phrase.startsWith("*") ? "" : "(?<![a-z])"}${body}${phrase.endsWith("*") ? "" : "(?![a-z])"}`;
    });
  return new RegExp(`(?:${patterns.join("|")})`);
}

/** A label as `phrases` expects it. */
export function asLabel(text: string, scanned: boolean): string {
  const label = plain(text).trim();
  if (!scanned) return label;
  return label.replace(/[a-z0-9]{4,}/g, (word) =>
    KEY_WORDS.includes(word) ? word : (KEY_WORDS.find((key) => isOneEditApart(word, key)) ?? word),
  );
}

/** The first entry whose pattern matches, so a table lists the particular before the general. */
export function firstMatch<Value>(table: readonly (readonly [RegExp, Value])[], label: string): Value | undefined {
  return table.find(([pattern]) => pattern.test(label))?.[1];
}

export function letterCount(text: string): number {
  return text.match(/\p{L}/gu)?.length ?? 0;
}

function isOneEditApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let start = 0;
  while (start < a.length && a[start] === b[start]) start += 1;
  return a.slice(start + (a.length >= b.length ? 1 : 0)) === b.slice(start + (b.length >= a.length ? 1 : 0));
}
