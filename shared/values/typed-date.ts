import { addDays, type BusinessDate, lastDayOf, sayMonth } from "./date.ts";
import { type DateLanguage, type DateOrder, wordsOf } from "./date-language.ts";
import { withPlainDigits } from "./plain-digits.ts";

const MAX_CHARS = 100;
const FIRST_YEAR = 1900;
const LAST_YEAR = 2199;
/** A year of two digits that would lie further ahead is of the century before. */
const MOST_YEARS_AHEAD = 20;

export interface DateSetting {
  language: DateLanguage;
  today: BusinessDate;
  /** What "+30" counts from, if not from today. */
  countFrom?: BusinessDate | null;
}

/** As typed. What is left out is today's. */
interface Parts {
  day: string;
  month?: string;
  year?: string;
}

const isYear = (digits: string): boolean => digits.length > 2;

/** 030426 as 03, 04 and 26. No month is 19 or more, so eight digits show where their year is. */
function splitRun(run: string): string[] {
  if (run.length === 4 || run.length === 6) return run.match(/../g) ?? [];
  if (run.length !== 8) return [run];
  return (/^(\d{4})(0\d|1[0-2])(..)$/.exec(run) ?? /^(..)(..)(.{4})$/.exec(run) ?? []).slice(1);
}

/** In the reader's order, unless only the other one is possible. */
function dayAndMonth(first: string, second: string, isMonthFirst: boolean): Parts {
  const [day, month] = isMonthFirst ? [second, first] : [first, second];
  return Number(month) > 12 && Number(day) <= 12 ? { day: month, month: day } : { day, month };
}

function numericParts(numbers: string[], order: DateOrder): Parts | null {
  const [first, second, third, extra] = numbers.length === 1 ? splitRun(numbers[0] ?? "") : numbers;
  if (!first || extra) return null;
  if (!second) return { day: first };
  if (!third) return dayAndMonth(first, second, order !== "dmy");
  if (isYear(first) || (order === "ymd" && !isYear(third))) return { year: first, month: second, day: third };
  return { ...dayAndMonth(first, second, order === "mdy"), year: third };
}

function partsAround(month: number, [first, second, extra]: string[], isYearFirst: boolean): Parts | null {
  if (!first || extra) return null;
  const [day, year] = second && (isYear(first) || (isYearFirst && !isYear(second))) ? [second, first] : [first, second];
  return { day, month: String(month), year };
}

function partsOf(text: string, language: DateLanguage): Parts | null {
  if (/^[-+]|[^\p{L}\p{M}\d\s.,/'’،॰–-]/u.test(text)) return null;
  const numbers = text.match(/\d+/g) ?? [];
  const [word, extra] = wordsOf(text).filter((each) => !language.isFiller(each));
  if (!word) return numericParts(numbers, language.order);
  const month = extra ? null : language.monthNamed(word);
  return month ? partsAround(month, numbers, language.order === "ymd" && /^\d+\D+\d+\W*$/.test(text)) : null;
}

function fullYear(digits: string | undefined, thisYear: number): number {
  if (digits?.length !== 2) return Number(digits ?? thisYear);
  const latest = thisYear + MOST_YEARS_AHEAD;
  return latest - ((latest - Number(digits)) % 100);
}

function dateOf(parts: Parts, today: BusinessDate): BusinessDate {
  const year = fullYear(parts.year, Number(today.slice(0, 4)));
  if (year < FIRST_YEAR || year > LAST_YEAR)
    throw new Error(`The year must be between ${FIRST_YEAR} and ${LAST_YEAR}.`);
  const monthNumber = Number(parts.month ?? today.slice(5, 7));
  if (monthNumber < 1 || monthNumber > 12) throw new Error(`There is no month ${monthNumber}.`);
  const month = `${year}-${String(monthNumber).padStart(2, "0")}`;
  const days = Number(lastDayOf(month).slice(8));
  if (Number(parts.day) === 0) throw new Error("There is no day 0.");
  if (Number(parts.day) > days) throw new Error(`${sayMonth(month)} has only ${days} days.`);
  return `${month}-${parts.day.padStart(2, "0")}`;
}

/** A date as a person types it: 3.4.26, April 3rd, 030426, yesterday, +30 or -2w. Throws in words for them. */
export function typedDate(typed: string, { language, today, countFrom }: DateSetting): BusinessDate {
  if (typed.length > MAX_CHARS) throw new Error(`A date can have at most ${MAX_CHARS} characters.`);
  const text = withPlainDigits(typed).trim();
  const near = language.daysAway(text);
  if (near !== undefined) return addDays(today, near);

  const [, sign, count, weeks] = /^([-+]) ?(\d{1,3}) ?(?:d|days?|(w|weeks?))?$/i.exec(text) ?? [];
  if (sign) return addDays(countFrom ?? today, Number(sign + count) * (weeks ? 7 : 1));

  const parts = partsOf(text, language);
  if (!parts) throw new Error(`“${text}” is not a date. Try “3 Apr”, “today” or “+30”.`);
  if (parts.day.length > 2) throw new Error(`“${text}” needs a day, a month and a year.`);
  return dateOf(parts, today);
}
