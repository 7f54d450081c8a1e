import { Kysely, PostgresDialect, sql } from "kysely";
import pg from "pg";
import Cursor from "pg-cursor";
import type { Database, Tables } from "./schema.ts";

const { INT8, NUMERIC, JSON: JSON_TYPE } = pg.types.builtins;

/** As SQLite gives them. No stored integer is beyond 2^53, since each was a JavaScript number. */
const types = new pg.TypeOverrides();
types.setTypeParser(INT8, Number);
types.setTypeParser(NUMERIC, Number);
types.setTypeParser(JSON_TYPE, String);

export function connectionTo(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    application_name: "counterfoil",
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    types,
  };
}

export interface Postgres {
  db: Database;
  /** Fails every query and transaction that is under way. Later ones connect anew. */
  cutConnections(): void;
}

export async function connectToPostgres(url: string): Promise<Postgres> {
  const pool = new pg.Pool({ ...connectionTo(url), max: 10 });
  // A broken connection fails the query that uses it, and the pool then drops it. Unheard, it would end the process.
  pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
  const clients = new Set<pg.PoolClient>();
  pool.on("connect", (client) => clients.add(client)).on("remove", (client) => clients.delete(client));
  function cutConnections(): void {
    for (const { connection } of clients) connection.stream.destroy();
  }
  const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool, cursor: Cursor }) });
  try {
    const { rows } = await sql<{ server_encoding: string }>`show server_encoding`.execute(db);
    if (rows[0]?.server_encoding !== "UTF8") throw new Error("its encoding must be UTF8");
    return { db, cutConnections };
  } catch (error) {
    await db.destroy();
    const cause = error instanceof Error ? error.message || String(Reflect.get(error, "code")) : String(error);
    throw new Error(`The PostgreSQL database cannot be used: ${cause}.`);
  }
}
