import { mediaKindOf } from "../files/media-kind.ts";
import type { Currency, Decimal } from "../money/amount.ts";
import type { ReferenceDay } from "../rates/commands.ts";
import { rateValueSchema } from "../rates/tables.ts";
import { isSameValue } from "../records/table.ts";
import type { BusinessDate } from "../values/date.ts";
import { checkCount } from "./limits.ts";
import { UnreadableFile } from "./reading.ts";
import { checkFileSize } from "./source-file.ts";
import { readAmounts } from "./tables/amounts.ts";
import { readDates } from "./tables/dates.ts";
import { type Row, readRows } from "./tables/rows.ts";
import { columnNamed, findTable, type Table } from "./tables/table.ts";
import { unpack } from "./unpack.ts";
import { quoted } from "./wording.ts";

/** All rates since 1999 have 2 MB, and 41 currencies. */
export const MAX_RATES_UNPACKED_MB = 10;
export const MAX_RATE_CURRENCIES = 200;

/** macOS adds a hidden twin of each file. */
const CSV_ENTRY = /(?:^|\/)[^./][^/]*\.csv$/i;
const AS_DOWNLOADED = "Use the file as the ECB publishes it: eurofxref.zip or eurofxref-hist.zip.";
const NO_RATE = /^(?:#?N\/?A|-)?$/i;

/** The krone is pegged at 7.46 to the euro, so it shows whether a spreadsheet has taken decimal points for grouping. */
const PEGGED = { currency: "DKK", plausible: /^7\.[2-6]/ };

/**
 * The European Central Bank's euro reference rates, daily or historical, oldest day first. Days before `since` are
 * passed over. Invoices are converted at these rates, so a file that could mean two things is refused.
 */
export function readEcbRates(bytes: Uint8Array, since = ""): { days: ReferenceDay[]; warnings: string[] } {
  checkFileSize(bytes.length);
  const { rows, warnings } = readRows(mediaKindOf(bytes) === "zip" ? csvInside(bytes) : bytes);
  const table = findTable(rows, ["Date"]);
  const currencies = table?.header.cells.map((cell) => cell.toUpperCase()).filter((cell) => /^[A-Z]{3}$/.test(cell));
  if (!table || !currencies?.length) {
    throw new UnreadableFile(`The file has no header with Date and currency codes, such as USD. ${AS_DOWNLOADED}`);
  }
  checkCount(currencies.length, MAX_RATE_CURRENCIES, "column");
  const dated = datedRows(table, currencies, warnings).filter(({ date }) => date >= since);
  const rates = ratesByLine({ ...table, rows: dated }, currencies);

  const days = new Map<BusinessDate, ReferenceDay>();
  for (const { line, date } of dated) {
    const perEuro = rates.get(line);
    if (!perEuro) continue;
    if (!isSameValue(days.get(date)?.perEuro ?? perEuro, perEuro)) {
      throw new UnreadableFile(`Line ${line} repeats ${date} with other rates. Keep one of the two.`);
    }
    days.set(date, { date, perEuro });
  }
  if (days.size === 0) throw new UnreadableFile(`The file holds no rates${since && ` since ${since}`}.`);
  return { days: [...days.values()].sort((a, b) => (a.date < b.date ? -1 : 1)), warnings };
}

function csvInside(zip: Uint8Array): Uint8Array {
  const found = unpack(zip, CSV_ENTRY, MAX_RATES_UNPACKED_MB);
  if (!found) throw new UnreadableFile("The ZIP is damaged. Download it again.");
  const [csv, another] = found.values();
  if (csv && !another) return csv;
  throw new UnreadableFile(
    another
      ? "The ZIP holds several CSV files. Import them one at a time."
      : `This is a workbook, or a ZIP with no CSV file in it. ${AS_DOWNLOADED}`,
  );
}

/** A row with no date and no rate is a note. */
function datedRows(table: Table, currencies: Currency[], warnings: string[]): (Row & { date: BusinessDate })[] {
  const cells = columnNamed(table, "Date") ?? [];
  const { values, ambiguity } = readDates(cells);
  if (ambiguity) {
    const { cell, chosen, other } = ambiguity;
    throw new UnreadableFile(
      `The date ${quoted(cell.text)} on line ${cell.line} could be ${chosen} or ${other}. Write dates like 2025-01-31.`,
    );
  }
  const columns = currencies.map((code) => table.header.cells.findIndex((cell) => cell.toUpperCase() === code));
  const notes: number[] = [];
  const rows = table.rows.flatMap((row, index) => {
    const date = values[index];
    if (date) {
      if (columns.every((column) => column < row.cells.length)) return { ...row, date };
      throw new UnreadableFile(`Line ${row.line} has fewer cells than the header. The file may be cut off.`);
    }
    if (columns.some((column) => /^[\d., ]+$/.test(row.cells[column] ?? ""))) {
      const text = quoted(cells[index]?.text ?? "");
      throw new UnreadableFile(`${text} on line ${row.line} is not a date. Write dates like 2025-01-31.`);
    }
    notes.push(row.line);
    return [];
  });
  if (notes.length > 0) {
    const more = notes.length > 1 ? `, and ${notes.length - 1} more like it` : "";
    warnings.push(`Left out for lack of a date and rates: line ${notes[0]}${more}.`);
  }
  return rows;
}

/** All columns are read as one, since a file has one decimal mark and a column such as CZK's 24.301 does not show it. */
function ratesByLine(table: Table, currencies: Currency[]): Map<number, Record<Currency, Decimal>> {
  const cells = currencies
    .flatMap((currency) => (columnNamed(table, currency) ?? []).map((cell) => ({ ...cell, currency })))
    .filter((cell) => !NO_RATE.test(cell.text));
  const hasComma = cells.some((cell) => cell.text.includes(","));
  const { values, ambiguity } = readAmounts(cells, hasComma ? undefined : ".");
  if (ambiguity) {
    const { cell, chosen, other } = ambiguity;
    throw new UnreadableFile(
      `The rate ${quoted(cell.text)} on line ${cell.line} could be ${chosen} or ${other}. Write rates like 1.0825.`,
    );
  }
  const rates = new Map<number, Record<Currency, Decimal>>();
  for (const [index, { line, text, currency }] of cells.entries()) {
    const value = rateValueSchema.safeParse(values[index]).data;
    if (!value || (currency === PEGGED.currency && !PEGGED.plausible.test(value))) {
      throw new UnreadableFile(`${quoted(text)} on line ${line} cannot be a rate for ${currency}. ${AS_DOWNLOADED}`);
    }
    rates.set(line, Object.assign(rates.get(line) ?? {}, { [currency]: value }));
  }
  return rates;
}
