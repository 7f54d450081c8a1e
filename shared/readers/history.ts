import type { Decimal } from "../money/amount.ts";
import type { Example, Observation } from "../suggestions/learner/example.ts";
import { groupBy } from "../values/groups.ts";
import { count, cutToFit, MAX_DESCRIPTION_CHARS, MAX_NAME_CHARS } from "../values/text.ts";
import { UnreadableFile } from "./reading.ts";
import { checkFileSize } from "./source-file.ts";
import { readAmounts } from "./tables/amounts.ts";
import type { Column } from "./tables/column.ts";
import { readDates } from "./tables/dates.ts";
import { readRows } from "./tables/rows.ts";
import { type Cell, columnNamed, findTable, type Table } from "./tables/table.ts";
import { quoted } from "./wording.ts";

export type HistoryLine = Omit<Observation, "amount"> & { amount: Decimal };
export type HistoryExample = Omit<Example, "amount"> & { amount: Decimal };

const LINE_HEADINGS = ["date", "partner", "description", "amount"];
const MAX_LISTED = 5;

/** A client's earlier books. A row without a category teaches nothing, so it is left out, with a warning. */
export function readHistory(bytes: Uint8Array): { examples: HistoryExample[]; warnings: string[] } {
  const { table, warnings } = openTable(bytes, [...LINE_HEADINGS, "category"]);
  const lines = linesOf(table, warnings);
  const categories = unifySpellings(textsOf(table, "category", MAX_NAME_CHARS, warnings), warnings);
  const skipped = table.rows.filter((_, index) => !categories[index]);
  if (skipped.length > 0) warnings.push(`Left out for lack of a category: ${listLines(skipped)}.`);
  const examples = lines.map((line, index) => ({ ...line, category: categories[index] ?? "" }));
  return { examples: examples.filter((example) => example.category), warnings };
}

/** Lines to be categorized, one for every row. */
export function readLines(bytes: Uint8Array): { lines: HistoryLine[]; warnings: string[] } {
  const { table, warnings } = openTable(bytes, LINE_HEADINGS);
  return { lines: linesOf(table, warnings), warnings };
}

function openTable(bytes: Uint8Array, headings: string[]): { table: Table; warnings: string[] } {
  checkFileSize(bytes.length);
  const { rows, warnings } = readRows(bytes);
  const table = findTable(rows, headings);
  const expected = `The header must name the columns ${headings.join(", ")}.`;
  if (!table) throw new UnreadableFile(`The file has no header row. ${expected}`);
  const missing = headings.filter((heading) => !columnNamed(table, heading));
  if (missing.length > 0) {
    throw new UnreadableFile(
      `Line ${table.header.line} has no column ${missing.map(quoted).join(" or ")}. ${expected}`,
    );
  }
  const width = table.header.cells.findLastIndex(Boolean) + 1;
  const short = table.rows.filter((row) => row.cells.length < width);
  if (short.length > 0) warnings.push(`Fewer cells than the header, the rest taken as empty: ${listLines(short)}.`);
  return { table, warnings };
}

function linesOf(table: Table, warnings: string[]): HistoryLine[] {
  const dates = valuesOf(readDates(columnNamed(table, "date") ?? []), "date", "2025-01-31", warnings);
  const amounts = valuesOf(readAmounts(columnNamed(table, "amount") ?? []), "amount", "1234.50", warnings);
  const partners = textsOf(table, "partner", MAX_NAME_CHARS, warnings);
  const descriptions = textsOf(table, "description", MAX_DESCRIPTION_CHARS, warnings);
  return table.rows.map((_, index) => ({
    date: dates[index] ?? null,
    partner: partners[index] ?? "",
    description: descriptions[index] ?? "",
    amount: amounts[index] ?? "0",
  }));
}

/** Nothing read here is booked, and a row's wording is of use without its date or amount, so a fault only warns. */
function valuesOf(column: Column<string>, noun: string, model: string, warnings: string[]): (string | null)[] {
  const { values, unreadable, ambiguity } = column;
  const advice = `Write ${noun}s like ${model}.`;
  if (unreadable[0]) {
    const first = quoted(unreadable[0].text);
    warnings.push(`The ${noun} cannot be read and is not used: ${listLines(unreadable)} (${first}). ${advice}`);
  }
  if (ambiguity) {
    const { cell, chosen, other } = ambiguity;
    warnings.push(
      `The ${noun}s are ambiguous: ${quoted(cell.text)} on line ${cell.line} was read as ${chosen}, ` +
        `but could be ${other}. ${advice}`,
    );
  }
  return values;
}

function textsOf(table: Table, heading: string, maxChars: number, warnings: string[]): string[] {
  const cells = columnNamed(table, heading) ?? [];
  const long = cells.filter((cell) => cell.text.length > maxChars);
  if (long.length > 0) warnings.push(`The ${heading} was cut to ${count(maxChars, "character")}: ${listLines(long)}.`);
  return cells.map((cell) => cutToFit(cell.text.normalize().replace(/\s+/g, " "), maxChars).trim());
}

/** "Rent", "RENT" and "Rent." are one category, under its most frequent spelling. "4.10" and "41.0" are two. */
function unifySpellings(names: readonly string[], warnings: string[]): string[] {
  const keyOf = (name: string): string => name.normalize("NFKC").toLowerCase().replace(/\.$/, "");
  const usual = new Map<string, string>();
  const merged: string[] = [];
  for (const [name] of [...groupBy(names, String)].sort((a, b) => b[1].length - a[1].length)) {
    const chosen = usual.get(keyOf(name));
    if (chosen === undefined) usual.set(keyOf(name), name);
    else merged.push(`${quoted(name)} as ${quoted(chosen)}`);
  }
  if (merged.length > 0) warnings.push(`Categories spelt in several ways were joined: ${listSome(merged)}.`);
  return names.map((name) => usual.get(keyOf(name)) ?? name);
}

function listLines(places: readonly Pick<Cell, "line">[]): string {
  return `${places.length === 1 ? "line" : "lines"} ${listSome(places.map((place) => String(place.line)))}`;
}

function listSome(items: readonly string[]): string {
  const more = items.length - MAX_LISTED;
  return `${items.slice(0, MAX_LISTED).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}
