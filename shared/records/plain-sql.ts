import { CompiledQuery, PostgresAdapter, type QueryExecutorProvider } from "kysely";
import { chunksOf } from "../values/groups.ts";

/** PostgreSQL is slow to reach, so its statements are as long as is safely below its limit on parameters. */
const POSTGRES_PARAMETERS = 8000;
/** SQLite is slow to prepare a statement, so its statements come in few enough lengths to stay prepared. */
const SQLITE_ROWS = 32;

export type Cells = Record<string, unknown>;

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

const repeated = (text: string, times: number): string => `${text}${`,${text}`.repeat(times - 1)}`;

/**
 * Statements over many rows, written as text: Kysely's builder makes an object of every cell, which costs more than
 * the database does. Each `?` is a parameter. Values never go into the text.
 */
export class PlainSql {
  readonly #db: QueryExecutorProvider;
  readonly #isPostgres: boolean;

  constructor(db: QueryExecutorProvider) {
    this.#db = db;
    this.#isPostgres = db.getExecutor().adapter instanceof PostgresAdapter;
  }

  async run<Row = Cells>(text: string, parameters: unknown[]): Promise<Row[]> {
    let place = 0;
    const sql = this.#isPostgres ? text.replaceAll("?", () => `$${++place}`) : text;
    return (await this.#db.getExecutor().executeQuery<Row>(CompiledQuery.raw(sql, parameters))).rows;
  }

  /** `text` ends where the list goes, as in `where id in`. */
  async runIn<Row = Cells>(text: string, parameters: unknown[], list: readonly unknown[]): Promise<Row[]> {
    const rows: Row[] = [];
    for (const some of chunksOf(list, this.#rowsPerStatement(1)))
      for (const row of await this.run<Row>(`${text} (${repeated("?", some.length)})`, [...parameters, ...some]))
        rows.push(row);
    return rows;
  }

  async insert<Row, Name extends string>(
    into: { table: string; columns: readonly Name[]; onConflict?: string },
    rows: readonly Row[],
    cellOf: (row: Row, column: Name) => unknown,
  ): Promise<void> {
    if (rows.length === 0) return;
    const { table, columns, onConflict = "" } = into;
    const head = `insert into ${quoted(table)} (${columns.map(quoted).join()}) values`;
    const tuple = `(${repeated("?", columns.length)})`;
    for (const some of chunksOf(rows, this.#rowsPerStatement(columns.length))) {
      const cells: unknown[] = [];
      for (const row of some) for (const column of columns) cells.push(cellOf(row, column));
      await this.run(`${head} ${repeated(tuple, some.length)} ${onConflict}`, cells);
    }
  }

  #rowsPerStatement(parametersPerRow: number): number {
    return this.#isPostgres ? Math.floor(POSTGRES_PARAMETERS / parametersPerRow) : SQLITE_ROWS;
  }
}
