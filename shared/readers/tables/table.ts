import { fold } from "../../values/fold.ts";
import { UnreadableFile } from "../reading.ts";
import { quoted } from "../wording.ts";
import type { Row } from "./rows.ts";

export type Cell = { line: number; text: string };

/** The rows under a header. `titles` are those above it. */
export type Table = { titles: Row[]; header: Row; rows: Row[] };

const MAX_TITLE_ROWS = 50;

/** Takes for the header the first row that holds the most of `headings`. Null if none holds any. */
export function findTable(rows: readonly Row[], headings: readonly string[]): Table | null {
  const wanted = headings.map(fold);
  const found = rows.slice(0, MAX_TITLE_ROWS + 1).map((row) => {
    const cells = new Set(row.cells.map(fold));
    return wanted.filter((heading) => cells.has(heading)).length;
  });
  const most = Math.max(0, ...found);
  return most > 0 ? tableAt(rows, found.indexOf(most)) : null;
}

/** A header that is repeated further down, as on each page of a report, is no row of the table. */
function tableAt(rows: readonly Row[], headerIndex: number): Table {
  const header = rows[headerIndex];
  if (!header) throw new RangeError(`There is no row ${headerIndex}.`);
  const body = rows
    .slice(headerIndex + 1)
    .filter((row) => !header.cells.every((heading, index) => heading === (row.cells[index] ?? "")));
  const shifted = body.find((row) => row.cells.slice(header.cells.length).some(Boolean));
  if (shifted) {
    throw new UnreadableFile(
      `Line ${shifted.line} has ${shifted.cells.length} cells, but the header has ${header.cells.length}. ` +
        "Put quotation marks around a cell that holds the separator.",
    );
  }
  return { titles: rows.slice(0, headerIndex), header, rows: body };
}

/** Null if there is no such column. Headings match in any letter case, with or without accents and punctuation. */
export function columnNamed(table: Table, heading: string): Cell[] | null {
  const [index, twin] = table.header.cells.flatMap((cell, index) => (fold(cell) === fold(heading) ? [index] : []));
  if (twin !== undefined) throw new UnreadableFile(`Two columns are named ${quoted(heading)}. Rename one of them.`);
  return index === undefined ? null : columnAt(table, index);
}

function columnAt(table: Table, index: number): Cell[] {
  return table.rows.map((row) => ({ line: row.line, text: row.cells[index] ?? "" }));
}
