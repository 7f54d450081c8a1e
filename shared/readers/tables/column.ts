import type { Cell } from "./table.ts";

/** What a column's cells mean. The caller must refuse or report `unreadable` and `ambiguity`. */
export type Column<Value> = {
  /** One for each cell. Null for an empty cell and for an unreadable one. */
  values: (Value | null)[];
  unreadable: Cell[];
  /** Set if another convention fits the column as well and changes a value. `values` then follow the likelier one. */
  ambiguity: { cell: Cell; chosen: Value; other: Value } | null;
};

/**
 * Of several readings of one column, each under one convention, takes the one that makes sense of the most cells.
 * Among equals the earlier is taken for the likelier.
 */
export function bestReading<Value>(cells: readonly Cell[], readings: readonly (Value | null)[][]): Column<Value> {
  const understood = readings.map((values) => values.filter((value) => value !== null).length);
  const most = Math.max(...understood);
  const [values = [], ...rivals] = readings.filter((_, index) => understood[index] === most);
  const unreadable = cells.filter((cell, index) => cell.text !== "" && values[index] === null);
  for (const [index, cell] of cells.entries()) {
    const chosen = values[index] ?? null;
    const other = rivals.map((rival) => rival[index] ?? null).find((value) => value !== null && value !== chosen);
    if (chosen !== null && other != null) return { values, unreadable, ambiguity: { cell, chosen, other } };
  }
  return { values, unreadable, ambiguity: null };
}
