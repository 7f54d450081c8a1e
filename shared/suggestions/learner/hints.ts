import type { Option } from "./example.ts";
import { VOCABULARY } from "./vocabulary.ts";
import { wordsOf } from "./words.ts";

/** A word of the line that points to a category without any history. */
export type Hint = { category: string; word: string; source: "name" | "vocabulary"; strength: number };

const MIN_NAME_WORD_CHARS = 3;
const MIN_COMPOUND_END_CHARS = 5;
const MAX_REMEMBERED_WORDS = 20_000;
/** For a category that is no starter, but is named with one of a starter's words, as "Staff lunches" is. */
const BORROWED_STRENGTH = 0.7;

const FILLERS = new Set(
  wordsOf(`and the for with from other general cost costs expense expenses und der die das fur von mit kosten
    les des pour frais autres een het van voor los las del para con gastos otros egyeb koltseg`),
);

const TOPICS = Object.entries(VOCABULARY).map(([name, text]) => {
  const terms = text.split(/\s+/);
  return {
    name: wordsOf(name).join(" "),
    whole: new Set(terms.flatMap(wordsOf)),
    stems: terms.filter((term) => term.endsWith("*")).flatMap(wordsOf),
  };
});
type Topic = (typeof TOPICS)[number];

/** Returns a look-up from a word to the options that it hints at. */
export function hintsFor(options: readonly Option[]): (word: string) => Hint[] {
  const known = options.map(({ category, name }) => {
    const words = wordsOf(name);
    const telling = words.filter((word) => word.length >= MIN_NAME_WORD_CHARS && !FILLERS.has(word));
    const starter = TOPICS.find((topic) => topic.name === words.join(" "));
    const topics = starter ? [starter] : telling.flatMap(topicsOf);
    return { category, forms: new Set(telling.flatMap(formsOf)), topics, strength: starter ? 1 : BORROWED_STRENGTH };
  });
  const remembered = new Map<string, Hint[]>();

  function find(word: string): Hint[] {
    const [forms, topics] = [formsOf(word), topicsOf(word)];
    const hints = known.flatMap(({ category, strength, ...option }): Hint[] => {
      if (forms.some((form) => option.forms.has(form))) return [{ category, word, source: "name", strength: 1 }];
      const related = option.topics.some((topic) => topics.includes(topic));
      return related ? [{ category, word, source: "vocabulary", strength }] : [];
    });
    // A word that fits many categories says little about each.
    const rivals = (hint: Hint): number => hints.filter((other) => other.strength >= hint.strength).length;
    return hints.map((hint) => ({ ...hint, strength: hint.strength / Math.sqrt(rivals(hint)) }));
  }

  return (word) => {
    if (remembered.size > MAX_REMEMBERED_WORDS) remembered.clear();
    const hints = remembered.get(word) ?? find(word);
    remembered.set(word, hints);
    return hints;
  };
}

function topicsOf(word: string): Topic[] {
  const forms = formsOf(word);
  const joins = (stem: string): boolean =>
    word.startsWith(stem) || (stem.length >= MIN_COMPOUND_END_CHARS && forms.some((form) => form.endsWith(stem)));
  return TOPICS.filter((topic) => forms.some((form) => topic.whole.has(form)) || topic.stems.some(joins));
}

/** The word, and what it would be without a plural ending. */
function formsOf(word: string): string[] {
  const singulars = [/(?<=.{3})s$/, /(?<=.{3})es$/, /(?<=.{4})[en]$/, /(?<=.{4})en$/, /(?<=.{4})[aeo]k$/];
  return [...new Set([word, ...singulars.map((ending) => word.replace(ending, ""))])];
}
