import { monthNamed } from "../readers/tables/month-names.ts";
import { fold } from "./fold.ts";

export type DateOrder = "dmy" | "mdy" | "ymd";

/** How a reader writes dates. English is understood besides. */
export interface DateLanguage {
  order: DateOrder;
  /** From 1 to 12. */
  monthNamed(word: string): number | null;
  /** For "yesterday" and its like. */
  daysAway(text: string): number | undefined;
  /** A weekday, or a small word such as "of", which says nothing that the rest does not. */
  isFiller(word: string): boolean;
}

const SMALL_WORDS = ["st", "nd", "rd", "th", "of", "the", "er", "de"];

export const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{M}]+/gu) ?? [];

/** `Intl` knows each language's words, so none is listed here. */
export function dateLanguageOf(locale?: string): DateLanguage {
  const formatOf = (language: string | undefined, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(language, { ...options, calendar: "gregory", timeZone: "UTC" });
  const months = new Map<string, number>();
  const fillers = new Set(SMALL_WORDS);
  const nearDays = new Map<string, number>();

  for (const language of ["en", locale]) {
    const relative = new Intl.RelativeTimeFormat(language, { numeric: "auto" });
    for (const days of [-1, 0, 1]) nearDays.set(fold(relative.format(days, "day")), days);
    const styles = [{ dateStyle: "full" }, { dateStyle: "medium" }, { weekday: "short" }] as const;
    for (const format of styles.map((style) => formatOf(language, style))) {
      // The first days of a leap year's months fall on all seven weekdays.
      for (let month = 1; month <= 12; month++) {
        for (const { type, value } of format.formatToParts(Date.UTC(2024, month - 1))) {
          for (const word of wordsOf(value).map(fold)) {
            if (type === "month" && !/\p{Nd}/u.test(value)) months.set(word, month);
            else fillers.add(word);
          }
        }
      }
    }
  }

  const numeric = formatOf(locale, { year: "numeric", month: "numeric", day: "numeric" }).formatToParts(0);
  const first = numeric.find(({ type }) => type !== "literal")?.type;
  const isFiller = (word: string): boolean =>
    SMALL_WORDS.includes(fold(word)) || (fillers.has(fold(word)) && !months.has(fold(word)));
  return {
    order: first === "year" ? "ymd" : first === "month" ? "mdy" : "dmy",
    monthNamed: (word) => months.get(fold(word)) ?? monthNamed(word),
    daysAway: (text) => nearDays.get(fold(text)),
    isFiller,
  };
}
