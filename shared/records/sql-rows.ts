import { type QueryExecutorProvider, type RawBuilder, sql } from "kysely";
import { chunksOf, groupBy } from "../values/groups.ts";
import type { Id, WorkspaceId } from "../values/id.ts";
import { type Change, keyOf, type Lookup, type RowSource, StorageFailure } from "./store.ts";
import { type Column, cellOf, type Row, type Table } from "./table.ts";
import { tableNamed } from "./tables.ts";

/** Well below SQLite's and PostgreSQL's limits on parameters. */
const PARAMETERS_PER_STATEMENT = 8000;

function encode(column: Column, value: unknown): unknown {
  return column.kind === "json" ? JSON.stringify(value) : (value ?? null);
}

function decode(column: Column, value: unknown): unknown {
  if (column.kind === "flag") return Boolean(value);
  return column.kind === "json" && typeof value === "string" ? JSON.parse(value) : value;
}

/** One workspace's rows in SQLite or PostgreSQL: the server's true rows, or a device's copy. */
export class SqlRows implements RowSource {
  readonly #db: QueryExecutorProvider;
  readonly #inWorkspace: RawBuilder<unknown>;
  readonly #workspaceId: WorkspaceId;

  constructor(db: QueryExecutorProvider, workspaceId: WorkspaceId) {
    this.#db = db;
    this.#workspaceId = workspaceId;
    this.#inWorkspace = sql`"workspaceId" = ${workspaceId}`;
  }

  async load(table: Table, ids: readonly Id[]): Promise<Row[]> {
    const rows: Row[][] = [];
    for (const some of chunksOf(ids, PARAMETERS_PER_STATEMENT)) {
      rows.push(await this.#select(table, sql`and id in (${sql.join(some)})`));
    }
    return rows.flat();
  }

  search(table: Table, lookup: Lookup | null): Promise<Row[]> {
    return this.#select(table, lookup ? sql`and ${sql.ref(lookup.column)} = ${lookup.value}` : sql``);
  }

  page(table: Table, afterId: Id, limit: number): Promise<Row[]> {
    return this.#select(table, sql`and id > ${afterId} order by id limit ${limit}`);
  }

  async count(table: Table): Promise<number> {
    const [row] = await this.#run(sql`select count(*) as n from ${sql.table(table.name)} where ${this.#inWorkspace}`);
    return Number(row?.n);
  }

  /** Tables and columns that this release does not know are passed over, so an older app keeps working. */
  async write(changes: readonly Change[]): Promise<void> {
    const latest = new Map(changes.map((change) => [keyOf(change), change])).values();
    for (const [name, own] of groupBy(latest, (change) => change.table)) {
      const table = tableNamed(name);
      if (!table) continue;
      await this.#delete(
        table,
        own.flatMap(({ id, row }) => (row ? [] : id)),
      );
      await this.#upsert(
        table,
        own.flatMap(({ row }) => row ?? []),
      );
    }
  }

  async clear(table: Table): Promise<void> {
    await this.#run(sql`delete from ${sql.table(table.name)} where ${this.#inWorkspace}`);
  }

  async #delete(table: Table, ids: readonly Id[]): Promise<void> {
    for (const some of chunksOf(ids, PARAMETERS_PER_STATEMENT)) {
      await this.#run(
        sql`delete from ${sql.table(table.name)} where ${this.#inWorkspace} and id in (${sql.join(some)})`,
      );
    }
  }

  async #upsert(table: Table, rows: readonly Row[]): Promise<void> {
    const columns = Object.entries(table.columns);
    const names = columns.map(([name]) => sql.ref(name));
    for (const some of chunksOf(rows, Math.floor(PARAMETERS_PER_STATEMENT / (columns.length + 1)))) {
      const tuples = some.map((row) => {
        const cells = columns.map(([name, column]) => encode(column, cellOf(row, name)));
        return sql`(${sql.join([this.#workspaceId, ...cells])})`;
      });
      await this.#run(sql`
        insert into ${sql.table(table.name)} ("workspaceId", ${sql.join(names)}) values ${sql.join(tuples)}
        on conflict ("workspaceId", id) do update set ${sql.join(names.map((name) => sql`${name} = excluded.${name}`))}`);
    }
  }

  async #select(table: Table, rest: RawBuilder<unknown>): Promise<Row[]> {
    const columns = Object.entries(table.columns);
    const stored = await this.#run(sql`select * from ${sql.table(table.name)} where ${this.#inWorkspace} ${rest}`);
    return stored.map((cells) => ({
      id: String(cells.id),
      ...Object.fromEntries(columns.map(([name, column]) => [name, decode(column, cells[name])])),
    }));
  }

  async #run(statement: RawBuilder<Record<string, unknown>>): Promise<Record<string, unknown>[]> {
    try {
      return (await statement.execute(this.#db)).rows;
    } catch (cause) {
      throw new StorageFailure(`The database failed: ${String(cause)}`, { cause });
    }
  }
}
