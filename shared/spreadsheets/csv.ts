import type { Decimal } from "../money/amount.ts";

/** A string is always text, whatever it looks like. */
export type Cell = string | { decimal: Decimal };

export interface CsvOptions {
  separator?: "," | ";" | "\t";
  decimalMark?: "." | ",";
}

/** A spreadsheet runs a cell that begins like a formula, even in quotes. An apostrophe keeps it text. */
export function guardText(text: string): string {
  return /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text;
}

/** Every row ends in CRLF. There is no byte order mark. */
export function csvOf(
  rows: readonly (readonly Cell[])[],
  { separator = ",", decimalMark = "." }: CsvOptions = {},
): string {
  function write(cell: Cell): string {
    const text = typeof cell === "string" ? guardText(cell) : cell.decimal.replace(".", decimalMark);
    // Text is quoted for any separator, since a spreadsheet may split at another one than ours.
    const needsQuotes = typeof cell === "string" ? /[",;\t\r\n]/.test(text) : text.includes(separator);
    return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
  }
  return rows.map((row) => `${row.map(write).join(separator)}\r\n`).join("");
}

/** For a file that people open in Excel, which without a byte order mark reads UTF-8 as a local code page. */
export const csvForExcel = (rows: readonly (readonly Cell[])[]): string => `\uFEFF${csvOf(rows)}`;
