import type { Id } from "../values/id.ts";
import { type Change, keyOf, type Lookup, type RowSource } from "./store.ts";
import type { Row, Table } from "./table.ts";

/** Remembers what it has read, so that a run of commands asks the database for each row once. */
export class CachedRows implements RowSource {
  readonly #rows = new Map<string, Row | null>();
  readonly #searches = new Map<string, Map<string, Row[]>>();
  readonly #source: RowSource;

  constructor(source: RowSource) {
    this.#source = source;
  }

  async load(table: Table, ids: readonly Id[]): Promise<Row[]> {
    const key = (id: Id): string => keyOf({ table: table.name, id });
    const unknown = ids.filter((id) => !this.#rows.has(key(id)));
    if (unknown.length > 0) {
      const found = await this.#source.load(table, unknown);
      for (const id of unknown) this.#rows.set(key(id), null);
      for (const row of found) this.#rows.set(key(row.id), row);
    }
    return ids.flatMap((id) => this.#rows.get(key(id)) ?? []);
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
    for (const change of changes) {
      this.#rows.set(keyOf(change), change.row);
      this.#searches.delete(change.table);
    }
  }
}
