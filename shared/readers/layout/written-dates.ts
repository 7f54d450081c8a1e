import { type BusinessDate, dateSchema } from "../../values/date.ts";
import { plain } from "./rows.ts";

/** One spelling of a date, under each order that it can be read in. */
export interface WrittenDate {
  start: number;
  end: number;
  dayFirst: BusinessDate | null;
  monthFirst: BusinessDate | null;
  /** For "24.03.05.", as Hungarians write. */
  yearFirst: BusinessDate | null;
  /** Set for a date in figures alone that does not begin with its year. */
  separator?: string;
}

/** English, German, French, Dutch, Spanish, Hungarian, Italian and Portuguese. Any three letters or more of one will do. */
const MONTHS = [
  "january januar janner janvier januari enero gennaio janeiro",
  "february februar fevrier februari febrero febbraio fevereiro",
  "march marz maerz mrz mars maart mrt marzo marcius marco",
  "april avril abril aprilis aprile",
  "may mai mei mayo majus maggio maio",
  "june juni juin junio junius giugno junho",
  "july juli juillet julio julius luglio julho",
  "august aout augustus agosto augusztus",
  "september septembre septiembre setiembre szeptember settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember decembre diciembre dicembre dezembro",
].map((names) => names.split(" "));

const YEAR = String.raw`(?<year>(?:19|20)\d\d)`;
const ANY_YEAR = String.raw`(?<year>(?:19|20)\d\d|\d\d(?![\d:]|[.,]\d))`;
const DAY = String.raw`(?<day>\d{1,2})(?:st|nd|rd|th|er|°)?`;
const NAME = "(?<name>[a-z]{3,10}?)";
const SEPARATOR = " ?(?<separator>[./-]) ?";
const SPELLINGS = [
  String.raw`(?<![\d/-])${YEAR} ?[./-] ?(?<month>\d{1,2}) ?[./-] ?(?<day>\d\d(?=\d\d:)|\d{1,2}(?![\d/]|-\d{3}))`,
  String.raw`(?<![\d/])(?<first>\d{1,2})${SEPARATOR}(?<second>\d{1,2}) ?\k<separator> ?(?<year>(?:19|20)\d\d(?=\d\d?:|\D|$)|\d\d(?=\d\d:|[^\d/]|$))`,
  String.raw`(?<!\d)${YEAR}\.? ?${NAME}\.? ?(?<day>\d{1,2})(?![\d:])`,
  String.raw`(?<!\d)${DAY}[ ./-]{0,2}(?:de(?![cz]) ?|of ?)?${NAME}[ .,/'-]{0,3}(?:del? ?)?${ANY_YEAR}`,
  `(?<![a-z])${NAME}[ ./-]{0,2}${DAY}[ ,/-]{1,3}${ANY_YEAR}`,
].map((source) => new RegExp(source, "g"));

export function datesIn(text: string): WrittenDate[] {
  const dates: WrittenDate[] = [];
  const lowered = plain(text).replace(/(?<=[\d/])o(?=[\d/-])|(?<![a-z])o(?=\d[/.-])/g, "0");
  for (const spelling of SPELLINGS) {
    for (const { 0: written, index: start, groups = {} } of lowered.matchAll(spelling)) {
      const date = { start, end: start + written.length, ...readings(groups) };
      const taken = dates.some((other) => other.start < date.end && start < other.end);
      if (!taken && (date.dayFirst ?? date.monthFirst)) dates.push(date);
    }
  }
  return dates.sort((a, b) => a.start - b.start);
}

/** Blanks the dates, so that their digits are not taken for anything else. */
export function withoutDates(text: string): string {
  return datesIn(text).reduce(
    (rest, { start, end }) => rest.slice(0, start) + " ".repeat(end - start) + rest.slice(end),
    text,
  );
}

function readings(groups: Record<string, string>): Omit<WrittenDate, "start" | "end"> {
  const { year = "", month, name = "", day = "", first = "", second = "", separator } = groups;
  if (!separator) {
    const date = toDate(year, month ?? String(monthNamed(name)), day);
    return { dayFirst: date, monthFirst: date, yearFirst: date };
  }
  return {
    dayFirst: toDate(year, second, first),
    monthFirst: toDate(year, first, second),
    yearFirst: year.length === 2 && first.length === 2 ? toDate(first, second, year) : null,
    separator,
  };
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((names) => names.some((full) => full.startsWith(name))) + 1;
}

function toDate(year: string, month: string, day: string): BusinessDate | null {
  // Two digits beyond 49 are far likelier part of a code than a year.
  if (year.length === 2 && Number(year) > 49) return null;
  const date = `${year.padStart(4, "20")}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return dateSchema.safeParse(date).success ? date : null;
}
