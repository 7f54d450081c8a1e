import { createHash } from "node:crypto";
import { type Kysely, sql } from "kysely";
import type { Database } from "./schema.ts";

const CELLS_PER_INSERT = 8000;
const BYTES_PER_INSERT = 4_000_000;
const ROWS_PER_READ = 100;

type AnyRow = Record<string, unknown>;

const untyped = (db: Database): Kysely<Record<string, AnyRow>> => db as unknown as Kysely<Record<string, AnyRow>>;
const sizeOf = (cell: unknown): number => (typeof cell === "string" || cell instanceof Uint8Array ? cell.length : 8);

/** Of an SQLite database, in the order in which they were made: each comes after those that it refers to. */
export async function tablesOf(db: Database): Promise<string[]> {
  const { rows } = await sql<{ name: string }>`
    select name from sqlite_schema where type = 'table' and name not like 'sqlite%' and name <> 'formats'
    order by rowid`.execute(db);
  return rows.map(({ name }) => name);
}

/** Of an SQLite database. Any change to a row changes it. */
export async function digestOfRows(db: Database): Promise<string> {
  const hash = createHash("sha256");
  for (const table of await tablesOf(db)) {
    for await (const row of untyped(db).selectFrom(table).selectAll().stream(ROWS_PER_READ)) {
      const cells = Object.values(row).map((cell) => (Buffer.isBuffer(cell) ? cell.toString("base64") : cell));
      hash.update(JSON.stringify([table, cells]));
    }
  }
  return hash.digest("hex");
}

/** Between SQLite and PostgreSQL, either way, in bounded memory. Both must have the same format. Returns the rows' number. */
export async function copyTables(tables: readonly string[], from: Database, to: Database): Promise<number> {
  let copied = 0;
  for (const table of tables) {
    const rows: AnyRow[] = [];
    let bytes = 0;
    async function flush(): Promise<void> {
      copied += rows.length;
      bytes = 0;
      if (rows.length > 0) await untyped(to).insertInto(table).values(rows.splice(0)).execute();
    }
    for await (const row of untyped(from).selectFrom(table).selectAll().stream(ROWS_PER_READ)) {
      const cells = Object.values(row);
      rows.push(row);
      for (const cell of cells) bytes += sizeOf(cell);
      if (bytes > BYTES_PER_INSERT || rows.length * cells.length > CELLS_PER_INSERT) await flush();
    }
    await flush();
  }
  return copied;
}
