import type { Id } from "../values/id.ts";
import type { Change, Lookup, RowSource } from "./store.ts";
import type { Row, Table } from "./table.ts";

/** Remembers what it has read, so that a run of commands asks the database for each row once. */
export class CachedRows implements RowSource {
  readonly #rows = new Map<string, Map<Id, Row | null>>();
  readonly #searches = new Map<string, Map<string, Row[]>>();
  readonly #source: RowSource;

  constructor(source: RowSource) {
    this.#source = source;
  }

  /** Null for a row that is known not to exist, and undefined if the source would have to be asked. */
  peek(table: Table, id: Id): Row | null | undefined {
    return this.#rows.get(table.name)?.get(id);
  }

  async load(table: Table, ids: readonly Id[]): Promise<Row[]> {
    const known = this.#rowsOf(table.name);
    const unknown = ids.filter((id) => !known.has(id));
    if (unknown.length > 0) {
      const found = await this.#source.load(table, unknown);
      for (const id of unknown) known.set(id, null);
      for (const row of found) known.set(row.id, row);
    }
    return ids.map((id) => known.get(id) ?? null).filter((row) => row !== null);
  }

  async search(table: Table, lookup: Lookup | null): Promise<Row[]> {
    const searches = this.#searches.get(table.name) ?? new Map<string, Row[]>();
    this.#searches.set(table.name, searches);
    const key = JSON.stringify(lookup);
    const rows = searches.get(key) ?? (await this.#source.search(table, lookup));
    searches.set(key, rows);
    return rows;
  }

  /** To be called with whatever is written to the source. */
  written(changes: Iterable<Change>): void {
    for (const { table, id, row } of changes) {
      this.#rowsOf(table).set(id, row);
      this.#searches.delete(table);
    }
  }

  #rowsOf(name: string): Map<Id, Row | null> {
    const rows = this.#rows.get(name) ?? new Map<Id, Row | null>();
    this.#rows.set(name, rows);
    return rows;
  }
}
