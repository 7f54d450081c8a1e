import Sqlite from "better-sqlite3";
import { Kysely, type SqliteDatabase, SqliteDialect } from "kysely";
import { keepingPrepared } from "./prepared-statements.ts";
import type { Database, Tables } from "./schema.ts";

/** SQLite has no booleans, and the driver refuses to bind one. */
const bindable = (parameters: readonly unknown[]): unknown[] =>
  parameters.map((value) => (typeof value === "boolean" ? Number(value) : value));

export function openSqlite(path: string): Sqlite.Database {
  const sqlite = new Sqlite(path);
  sqlite.pragma("journal_mode = WAL");
  // A command is acknowledged when its commit returns, so the commit must have reached the disk.
  sqlite.pragma("synchronous = FULL");
  // The commit that passes this many pages also copies them to the database. By default that is one edit in a hundred.
  sqlite.pragma("wal_autocheckpoint = 4000");
  sqlite.pragma("foreign_keys = ON");
  return sqlite;
}

export function dialectOver(sqlite: Sqlite.Database, onClose?: () => void): SqliteDialect {
  function asRun(sql: string): string {
    // The write lock is taken at once, so that a second process makes a transaction wait rather than fail halfway.
    if (sql === "begin" && !sqlite.readonly) return "begin immediate";
    // A reader that has come across damage cannot commit, and has nothing to.
    if (sql === "commit" && sqlite.readonly) return asRun("rollback");
    // SQLite rolls back by itself when the disk is full. A second rollback would fail, and hide that cause.
    return sql === "rollback" && !sqlite.inTransaction ? "select 1" : sql;
  }
  const prepare = keepingPrepared(sqlite);
  const database: SqliteDatabase = {
    close() {
      sqlite.close();
      onClose?.();
    },
    prepare(sql) {
      const statement = prepare(asRun(sql));
      return {
        reader: statement.reader,
        all: (parameters) => statement.all(bindable(parameters)),
        run: (parameters) => statement.run(bindable(parameters)),
        // A stream keeps its statement busy, so it has one of its own.
        iterate: (parameters) => sqlite.prepare(sql).iterate(bindable(parameters)),
      };
    },
  };
  return new SqliteDialect({ database });
}

/** Opens a plain SQLite file that no server has, such as a backup's, for as long as `use` takes. */
export async function withSqliteFile<Result>(path: string, use: (db: Database) => Promise<Result>): Promise<Result> {
  const db = new Kysely<Tables>({ dialect: dialectOver(new Sqlite(path)) });
  return use(db).finally(() => db.destroy());
}
