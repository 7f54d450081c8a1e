import { type BusinessDate, dateSchema } from "../../values/date.ts";
import { bestReading, type Column } from "./column.ts";
import { monthNamed } from "./month-names.ts";
import type { Cell } from "./table.ts";

export type DateOrder = "dmy" | "mdy" | "ymd";

type Dates = (BusinessDate | null)[];

const MAX_CELL_CHARS = 80;
const FIRST_YEAR = 1900;
const LAST_YEAR = 2199;
/** As in POSIX: 69 is 1969 and 68 is 2068. */
const CENTURY_PIVOT = 69;

/** The date stands as written, whatever time and zone follow it. */
const TIME =
  /(?:T|[\s,]+)\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?\s*(?:[a-z]{1,4})?\s*(?:[+-]\d{2}(?::?\d{2})?)?$/i;
/** A cell that lost its date format shows the days since 30 December 1899. These are the years 1982 to 2064. */
const SPREADSHEET_DAY = /^[3-5]\d{4}$/;
/** A time that is run together with its date, as in OFX, or that comes before it. */
const OTHER_TIME =
  /(?<=^\d{8})T?\d{6}(?:\.\d+)?(?:Z|\[.*\])?$|^\d{1,2}:\d{2}(?::\d{2})?[\s,]+|(?<=\d{4}|-\d\d)[ -]\d\d\.\d\d\.\d\d(?:\.\d+)?$/;
const ZONE = /(?<=^\d{4}-\d{2}-\d{2})(?:Z|[+-]\d{2}:\d{2})$/;

/**
 * Dates, with one order of day, month and year for the whole column. If several orders fit and the caller states none,
 * the column is ambiguous, and is read in the order that keeps its dates closest together.
 */
export function readDates(cells: readonly Cell[], order?: DateOrder): Column<BusinessDate> {
  const parts = cells.map((cell) => partsOf(cell.text));
  const readIn = (candidate: DateOrder): Dates => parts.map((date) => date && toDate(date, candidate));
  if (order) return bestReading(cells, [readIn(order)]);
  const readings = usualOrders(cells).map(readIn);
  // Nearly every dd/mm/yy is also a valid yy/mm/dd, so the rarer order must fit better to be considered at all.
  const yearFirst = readIn("ymd");
  const fitsBetter = (other: Dates): boolean =>
    known(yearFirst).length > known(other).length || spanMs(yearFirst) < spanMs(other);
  if (readings.every(fitsBetter)) readings.push(yearFirst);
  return bestReading(
    cells,
    readings.sort((a, b) => spanMs(a) - spanMs(b)),
  );
}

/** No country writes the month first with dots between, so 03.04.2025 is never in doubt. */
function usualOrders(cells: readonly Cell[]): DateOrder[] {
  const hasDots = cells.some((cell) => /^\d+\. ?\d+\./.test(cell.text));
  const dotted = hasDots && cells.every((cell) => !/^\d+\D\d+\D\d/.test(cell.text) || /^\d+\. ?\d+\./.test(cell.text));
  const monthFirst = cells.some((cell) => /^(?:0?\d|1[0-2])\. ?(?:1[3-9]|[23]\d)\./.test(cell.text));
  return dotted && !monthFirst ? ["dmy"] : ["dmy", "mdy"];
}

/** Either three numbers, or a named month and two. Eight or six digits in a row are cut once the order is known. */
type Parts = { numbers: string[]; month: number | null; monthLeads: boolean };

function partsOf(text: string): Parts | null {
  if (text.length > MAX_CELL_CHARS) return null;
  const date = text.normalize("NFKC").replace(TIME, "").replace(OTHER_TIME, "").replace(ZONE, "");
  const pieces: string[] = date.match(/\d+|\p{L}+/gu) ?? [];
  const numbers = pieces.filter((piece) => /^\d/.test(piece));
  // The last name counts, because a weekday comes first and can look like a month: "mar." is Tuesday in French.
  const name = pieces.findLast((piece) => monthNamed(piece) !== null);
  if (name === undefined || numbers.length === 3) return { numbers, month: null, monthLeads: false };
  const monthLeads = pieces.lastIndexOf(name) < pieces.indexOf(numbers[0] ?? "");
  return numbers.length === 2 ? { numbers, month: monthNamed(name), monthLeads } : null;
}

function toDate({ numbers, month, monthLeads }: Parts, order: DateOrder): BusinessDate | null {
  const [first = "", second = "", third = ""] = numbers;
  if (month !== null) {
    const yearLeads = first.length === 4 || (!monthLeads && Number(first) > 31);
    return yearLeads ? realDate(first, `${month}`, second) : realDate(second, `${month}`, first);
  }
  if (numbers.length === 1) return compactDate(first, order);
  if (numbers.length !== 3) return null;
  if (first.length === 4 || order === "ymd") return realDate(first, second, third);
  return order === "dmy" ? realDate(third, second, first) : realDate(third, first, second);
}

function compactDate(digits: string, order: DateOrder): BusinessDate | null {
  if (SPREADSHEET_DAY.test(digits)) return new Date(Date.UTC(1899, 11, 30 + Number(digits))).toISOString().slice(0, 10);
  const pattern = order === "ymd" ? /^(\d{2}|\d{4})(\d{2})(\d{2})$/ : /^(\d{2})(\d{2})(\d{2}|\d{4})$/;
  const numbers = pattern.exec(digits)?.slice(1);
  return numbers ? toDate({ numbers, month: null, monthLeads: false }, order) : null;
}

function realDate(year: string, month: string, day: string): BusinessDate | null {
  const century = year.length === 2 ? (Number(year) < CENTURY_PIVOT ? 2000 : 1900) : 0;
  const fullYear = century + Number(year);
  if (fullYear < FIRST_YEAR || fullYear > LAST_YEAR) return null;
  const date = `${fullYear}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return dateSchema.safeParse(date).success ? date : null;
}

function known(dates: Dates): BusinessDate[] {
  return dates.filter((date) => date !== null);
}

function spanMs(dates: Dates): number {
  const sorted = known(dates).sort();
  return Date.parse(sorted.at(-1) ?? "") - Date.parse(sorted[0] ?? "") || 0;
}
