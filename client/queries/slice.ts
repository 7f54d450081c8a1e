import { type AliasedRawBuilder, sql } from "kysely";

/** The part of a long list that a query is asked for. */
export interface Slice {
  offset: number;
  limit: number;
  /** To be selected with every row, so that rows are placed by the slice that they came from. */
  marker: AliasedRawBuilder<number, "sliceOffset">;
}

export function sliceAt(offset: number, limit: number): Slice {
  return { offset, limit, marker: sql<number>`${offset}::integer`.as("sliceOffset") };
}
