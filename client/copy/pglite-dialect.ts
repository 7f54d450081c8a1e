import type { PGliteInterface } from "@electric-sql/pglite";
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type QueryResult,
} from "kysely";
import { SerialQueue } from "#shared/sync/serial-queue.ts";

/** What COPY reads from /dev/blob. A real blob's bytes would travel to the browser's main process and back. */
export class CopyInput extends Blob {
  readonly #text: string;

  constructor(text: string) {
    super();
    this.#text = text;
  }

  override async arrayBuffer(): Promise<ArrayBuffer> {
    return new TextEncoder().encode(this.#text).buffer;
  }
}

export function postgresDialect(driver: Driver): Dialect {
  return {
    createDriver: () => driver,
    createAdapter: () => new PostgresAdapter(),
    createQueryCompiler: () => new PostgresQueryCompiler(),
    createIntrospector: (db) => new PostgresIntrospector(db),
  };
}

/** PGlite has one connection. It is lent to one borrower at a time, so no query sees half a transaction. */
export function pgliteDialect(pg: PGliteInterface): Dialect {
  const borrowers = new SerialQueue();
  let giveBack = (): void => {};

  const connection: DatabaseConnection = {
    async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
      // COPY takes no parameters, so its input comes in their place.
      const [blob] = parameters;
      const asked = blob instanceof CopyInput ? pg.query<Row>(sql, [], { blob }) : pg.query<Row>(sql, [...parameters]);
      const { rows, affectedRows = 0 } = await asked;
      return { rows, numAffectedRows: BigInt(affectedRows) };
    },
    streamQuery() {
      throw new Error("PGlite cannot stream a result.");
    },
  };
  const statement = (sql: string) => async (): Promise<void> =>
    void (await connection.executeQuery(CompiledQuery.raw(sql)));

  return postgresDialect({
    init: async () => {},
    acquireConnection: () =>
      new Promise((lend) => {
        void borrowers.run(
          () =>
            new Promise<void>((returned) => {
              giveBack = returned;
              lend(connection);
            }),
        );
      }),
    releaseConnection: async () => giveBack(),
    beginTransaction: statement("begin"),
    commitTransaction: statement("commit"),
    rollbackTransaction: statement("rollback"),
    destroy: () => pg.close(),
  });
}
