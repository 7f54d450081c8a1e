import type { QueryExecutorProvider } from "kysely";
import { groupBy } from "../values/groups.ts";
import type { Id, WorkspaceId } from "../values/id.ts";
import { type Cells, PlainSql, quoted } from "./plain-sql.ts";
import { type Change, type Lookup, type RowSource, StorageFailure } from "./store.ts";
import { type Column, cellOf, type Row, type Table } from "./table.ts";
import { tableNamed } from "./tables.ts";

/** The row that is stored now, if the writer knows it. */
type Stored = (table: Table, id: Id) => Row | null | undefined;

function encode(column: Column | undefined, value: unknown): unknown {
  return column?.kind === "json" ? JSON.stringify(value) : (value ?? null);
}

function decode(column: Column, value: unknown): unknown {
  if (column.kind === "flag") return Boolean(value);
  return column.kind === "json" && typeof value === "string" ? JSON.parse(value) : value;
}

function rowsFrom(table: Table, stored: readonly Cells[]): Row[] {
  if (stored.length === 0) return [];
  const columns = Object.entries(table.columns);
  return stored.map((cells) => {
    // Copied for its keys: an object that gains this many one by one becomes a hash table, slow to copy and to send.
    const row: Cells = { ...table.columns };
    for (const [name, column] of columns) row[name] = decode(column, cells[name]);
    return row as Cells & Row;
  });
}

function changedColumns(table: Table, rows: readonly Row[], stored: Stored): string[] {
  const columns = Object.keys(table.columns).filter((name) => name !== "id");
  // No index is over JSON, so comparing it would save nothing.
  const changed = new Set(columns.filter((name) => table.columns[name]?.kind === "json"));
  for (const row of rows) {
    const before = stored(table, row.id);
    if (!before) return columns;
    for (const name of columns) if (cellOf(row, name) !== cellOf(before, name)) changed.add(name);
  }
  return columns.filter((name) => changed.has(name));
}

function asStorageFailure(cause: unknown): never {
  throw new StorageFailure(`The database failed: ${String(cause)}`, { cause });
}

const inWorkspace = (table: Table): string => `from ${quoted(table.name)} where "workspaceId" = ?`;

/** One workspace's rows in SQLite or PostgreSQL: the server's true rows, or a device's copy. */
export class SqlRows implements RowSource {
  readonly #sql: PlainSql;
  readonly #workspaceId: WorkspaceId;

  constructor(db: QueryExecutorProvider, workspaceId: WorkspaceId) {
    this.#sql = new PlainSql(db);
    this.#workspaceId = workspaceId;
  }

  async load(table: Table, ids: readonly Id[]): Promise<Row[]> {
    return rowsFrom(table, await this.#runOn("select *", table, ids));
  }

  async search(table: Table, lookup: Lookup | null): Promise<Row[]> {
    const all = `select * ${inWorkspace(table)}`;
    return rowsFrom(
      table,
      await (lookup ? this.#run(`${all} and ${quoted(lookup.column)} = ?`, lookup.value) : this.#run(all)),
    );
  }

  async page(table: Table, afterId: Id, limit: number): Promise<Row[]> {
    return rowsFrom(
      table,
      await this.#run(`select * ${inWorkspace(table)} and id > ? order by id limit ?`, afterId, limit),
    );
  }

  async count(table: Table): Promise<number> {
    const [row] = await this.#run(`select count(*) as n ${inWorkspace(table)}`);
    return Number(row?.n);
  }

  /**
   * Tables and columns that this release does not know are passed over, so an older app keeps working. Given `stored`,
   * it sets only the columns that differ: SQLite rewrites every index over a column that is set.
   */
  async write(changes: readonly Change[], stored: Stored = () => undefined): Promise<void> {
    for (const [name, own] of groupBy(changes, (change) => change.table)) {
      const table = tableNamed(name);
      if (!table) continue;
      const latest = [...new Map(own.map((change) => [change.id, change])).values()];
      const deleted = latest.filter(({ row }) => !row).map(({ id }) => id);
      await this.#runOn("delete", table, deleted);
      const rows = latest.map(({ row }) => row).filter((row) => row !== null);
      await this.#upsert(table, rows, changedColumns(table, rows, stored));
    }
  }

  async clear(table: Table): Promise<void> {
    await this.#run(`delete ${inWorkspace(table)}`);
  }

  #upsert(table: Table, rows: readonly Row[], changed: readonly string[]): Promise<void> {
    const settings = changed.map((name) => `${quoted(name)} = excluded.${quoted(name)}`).join();
    const onConflict = `on conflict ("workspaceId", id) do ${settings ? `update set ${settings}` : "nothing"}`;
    return this.#sql
      .insert(
        { table: table.name, columns: ["workspaceId", ...Object.keys(table.columns)], onConflict },
        rows,
        (row, name) => (name === "workspaceId" ? this.#workspaceId : encode(table.columns[name], cellOf(row, name))),
      )
      .catch(asStorageFailure);
  }

  #runOn(verb: "select *" | "delete", table: Table, ids: readonly Id[]): Promise<Cells[]> {
    return this.#sql.runIn(`${verb} ${inWorkspace(table)} and id in`, [this.#workspaceId], ids).catch(asStorageFailure);
  }

  #run(text: string, ...parameters: unknown[]): Promise<Cells[]> {
    return this.#sql.run(text, [this.#workspaceId, ...parameters]).catch(asStorageFailure);
  }
}
