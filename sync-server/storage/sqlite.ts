import Sqlite from "better-sqlite3";
import { Kysely, type SqliteDatabase, SqliteDialect } from "kysely";
import { migrate } from "#shared/records/migrate.ts";
import { RECORD_MIGRATIONS } from "#shared/records/migrations/index.ts";
import { SERVER_MIGRATIONS } from "./migrations/index.ts";
import type { Database, Tables } from "./schema.ts";

/** SQLite has no booleans, and the driver refuses to bind one. */
const bindable = (parameters: readonly unknown[]): unknown[] =>
  parameters.map((value) => (typeof value === "boolean" ? Number(value) : value));

export function sqliteDialect(path: string): SqliteDialect {
  const sqlite = new Sqlite(path);
  sqlite.pragma("journal_mode = WAL");
  // A command is acknowledged when its commit returns, so the commit must have reached the disk.
  sqlite.pragma("synchronous = FULL");
  sqlite.pragma("foreign_keys = ON");
  const database: SqliteDatabase = {
    close: () => sqlite.close(),
    prepare(sql) {
      // The write lock is taken at once, so that a second process makes a transaction wait rather than fail halfway.
      const statement = sqlite.prepare(sql === "begin" ? "begin immediate" : sql);
      return {
        reader: statement.reader,
        all: (parameters) => statement.all(bindable(parameters)),
        run: (parameters) => statement.run(bindable(parameters)),
        iterate: (parameters) => statement.iterate(bindable(parameters)),
      };
    },
  };
  return new SqliteDialect({ database });
}

export async function openDatabase(path: string): Promise<Database> {
  const db = new Kysely<Tables>({ dialect: sqliteDialect(path) });
  try {
    await migrate(db, "server", SERVER_MIGRATIONS);
    await migrate(db, "records", RECORD_MIGRATIONS);
    return db;
  } catch (error) {
    await db.destroy();
    throw error;
  }
}
