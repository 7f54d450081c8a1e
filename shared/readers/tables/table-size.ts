import { MAX_FILE_BYTES } from "../../files/file.ts";
import { lineTooLong, MAX_LINE_CHARS, tooMany } from "../limits.ts";

/** Leaves room for titles, subtotals, and descriptions that run on over several rows. */
export const MAX_TABLE_ROWS = 150_000;
export const MAX_TABLE_CELLS = 5_000_000;

/** Counts the filled rows of one file as they are read, and throws `UnreadableFile` at the first past a limit. */
export class TableSize {
  #rows = 0;
  #cells = 0;
  #chars = 0;

  add(line: number, cells: readonly string[]): void {
    const chars = cells.reduce((sum, cell) => sum + cell.length, 0);
    this.#rows += 1;
    this.#cells += cells.length;
    // A workbook stores a text once, however many cells show it, so the file's size does not bound this.
    this.#chars += chars;
    if (chars > MAX_LINE_CHARS) throw lineTooLong(line);
    if (this.#rows > MAX_TABLE_ROWS) throw tooMany(MAX_TABLE_ROWS, "row");
    if (this.#cells > MAX_TABLE_CELLS) throw tooMany(MAX_TABLE_CELLS, "cell");
    if (this.#chars > MAX_FILE_BYTES) throw tooMany(MAX_FILE_BYTES, "character");
  }
}
