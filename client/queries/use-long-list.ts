import type { Compilable } from "kysely";
import { useCallback, useState } from "react";
import { useWorkspace } from "../app/workspace-context.ts";
import { scopeTo } from "./books.ts";
import type { QueryOptions } from "./live-query.ts";
import { type Slice, sliceAt } from "./slice.ts";
import { useQueryIn } from "./use-query.ts";

const STEP_ROWS = 20;
const WINDOW_ROWS = 120;

export interface LongList<Shape> {
  /** Changes with the filters and the order. */
  key: string;
  /** Undefined until the rows have been counted. They do not wait for that. */
  total: number | undefined;
  /** How many rows it is known to have. */
  length: number;
  /** Undefined for a row that is out of view. */
  rowAt(index: number): Shape | undefined;
  showFrom(index: number): void;
}

export function useLongList<Shape extends { sliceOffset: number }>(
  count: Compilable<{ total: number }>,
  slice: (slice: Slice) => Compilable<Shape>,
  options?: Pick<QueryOptions<Shape>, "foresee">,
): LongList<Shape> {
  const { id } = useWorkspace();
  const windowAt = (offset: number): Compilable<Shape> => slice(sliceAt(offset, WINDOW_ROWS));
  const key = JSON.stringify(scopeTo(id, windowAt(0)));
  const [place, setPlace] = useState({ key, offset: 0 });
  if (place.key !== key) setPlace({ key, offset: 0 });
  const offset = place.key === key ? place.offset : 0;
  const { rows, isCurrent } = useQueryIn(id, windowAt(offset), options);
  const start = rows?.[0]?.sliceOffset ?? 0;
  const reached = start + (rows?.length ?? 0);
  const isLastSlice = rows !== undefined && rows.length < WINDOW_ROWS && (rows.length > 0 || offset === 0);
  const counted = useQueryIn(id, rows && !(isLastSlice && offset === 0) ? count : null, { mayWait: true });

  // While the last query's rows are shown, so is their number.
  const [total, setTotal] = useState<number>();
  const latest = isLastSlice ? reached : counted.isCurrent ? counted.rows?.[0]?.total : undefined;
  if (isCurrent && latest !== total) setTotal(latest);

  const showFrom = useCallback((index: number) => {
    const wanted = Math.max(0, Math.floor(index / STEP_ROWS) - 1) * STEP_ROWS;
    setPlace((last) => (last.offset === wanted ? last : { ...last, offset: wanted }));
  }, []);
  return {
    key,
    total,
    length: total ?? Math.max(reached, offset),
    rowAt: (index) => rows?.[index - start],
    showFrom,
  };
}
