import { type Compilable, sql } from "kysely";
import { useCallback, useState } from "react";
import { useQuery } from "./use-query.ts";

const STEP_ROWS = 40;
const WINDOW_ROWS = 160;

export interface LongList<Shape> {
  total: number | undefined;
  /** Undefined for a row that is out of view. */
  rowAt(index: number): Shape | undefined;
  showFrom(index: number): void;
}

export interface Slice {
  offset: number;
  limit: number;
  /** To be selected with every row, so that rows are placed by the slice that they came from. */
  marker: ReturnType<typeof markerFor>;
}

const markerFor = (offset: number) => sql<number>`${offset}::integer`.as("sliceOffset");

export function useLongList<Shape extends { sliceOffset: number }>(
  count: Compilable<{ total: number }>,
  slice: (slice: Slice) => Compilable<Shape>,
): LongList<Shape> {
  const [offset, setOffset] = useState(0);
  const total = useQuery(count)?.[0]?.total;
  const rows = useQuery(slice({ offset, limit: WINDOW_ROWS, marker: markerFor(offset) }));
  return {
    total: rows && total,
    rowAt: (index) => rows?.[index - (rows[0]?.sliceOffset ?? 0)],
    showFrom: useCallback((index) => setOffset(Math.max(0, Math.floor(index / STEP_ROWS) - 1) * STEP_ROWS), []),
  };
}
