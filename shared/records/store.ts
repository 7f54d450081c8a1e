import type { Id } from "../values/id.ts";
import type { Row, Table } from "./table.ts";

/** A row as it now stands, or null once it is deleted. Applying a change twice does no harm. */
export interface Change {
  table: string;
  id: Id;
  row: Row | null;
}

export interface Lookup {
  column: string;
  value: string;
}

/** One workspace's rows. Results come in no particular order. */
export interface RowSource {
  load(table: Table, ids: readonly Id[]): Promise<Row[]>;
  search(table: Table, lookup: Lookup | null): Promise<Row[]>;
}

export interface ReadStore {
  get<Shape extends Row>(table: Table<Shape>, id: Id | null): Promise<Shape | undefined>;
  getMany<Shape extends Row>(table: Table<Shape>, ids: readonly Id[]): Promise<Shape[]>;
  /** Ordered by id. The column needs an index. */
  find<Shape extends Row>(table: Table<Shape>, column: keyof Shape & string, value: string): Promise<Shape[]>;
  /** Ordered by id. For tables that stay small. */
  all<Shape extends Row>(table: Table<Shape>): Promise<Shape[]>;
}

/** All that a command can do. */
export interface Store extends ReadStore {
  put<Shape extends Row>(table: Table<Shape>, row: NoInfer<Shape>): void;
  delete(table: Table, id: Id): void;
  /** If `work` throws, none of its writes count. */
  atomically(work: (store: Store) => Promise<void>): Promise<void>;
}

/** The database failed, which says nothing about the command: it is tried again, never refused. */
export class StorageFailure extends Error {}

export function keyOf(change: Pick<Change, "table" | "id">): string {
  return `${change.table}/${change.id}`;
}
