import { existsSync, statSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { Kysely, sql } from "kysely";
import { ALONE } from "../cluster/cluster.ts";
import { DATABASE_FILE, FILES_FOLDER, lockFolder, MOVED_FILE, RESTORING_FILE } from "./data-folder.ts";
import { FolderStore } from "./folder-store.ts";
import { openKeys } from "./keys.ts";
import type { Database, Tables } from "./schema.ts";
import { dialectOver, openSqlite } from "./sqlite.ts";
import type { Purpose, Storage } from "./storage.ts";

async function findDamage(db: Database): Promise<string[]> {
  const integrity = await sql<{ integrity_check: string }>`pragma integrity_check`.execute(db);
  const orphans = await sql<{ table: string; parent: string; n: number }>`
    select "table", parent, count(*) as n from pragma_foreign_key_check group by 1, 2`.execute(db);
  return [
    ...integrity.rows.flatMap(({ integrity_check: finding }) =>
      finding === "ok" ? [] : `SQLite finds damage: ${finding.replaceAll("\n", " ")}`,
    ),
    ...orphans.rows.map(
      ({ table, parent, n }) => `The table ${table} refers to a missing row of ${parent}, in ${n} of its rows.`,
    ),
  ];
}

/** Starting an empty firm in either of these would look as if the real one were lost. */
function checkHoldsNothingElse(dataFolder: string): void {
  if (existsSync(join(dataFolder, MOVED_FILE)))
    throw new Error(`The firm in ${dataFolder} has moved to PostgreSQL. Give --database-url and --s3-url.`);
  if (existsSync(join(dataFolder, RESTORING_FILE)))
    throw new Error(`A restore into ${dataFolder} has not finished. Let it finish, or restore into an empty folder.`);
}

/** SQLite opens its write-ahead log at the first read, and makes it if no server is running. */
function openToRead(path: string): Sqlite.Database {
  let sqlite: Sqlite.Database | undefined;
  try {
    sqlite = new Sqlite(path, { readonly: true });
    sqlite.pragma("schema_version");
    return sqlite;
  } catch (error) {
    sqlite?.close();
    if (!(error instanceof Sqlite.SqliteError && /^SQLITE_(CANTOPEN|READONLY)/.test(error.code))) throw error;
    throw new Error(
      `${path} cannot be opened. Even to read it, SQLite must be able to write in its folder. ` +
        "Run this as the server's user, or on a copy of the folder.",
    );
  }
}

function openFor(purpose: Purpose, path: string): Sqlite.Database {
  try {
    return purpose === "read" ? openToRead(path) : openSqlite(path);
  } catch (error) {
    if (!(error instanceof Sqlite.SqliteError && error.code === "SQLITE_NOTADB")) throw error;
    throw new Error(`${path} is damaged, or not a database. Keep it as it is, and restore a backup into a new folder.`);
  }
}

export async function openSqliteStorage(dataFolder: string, purpose: Purpose): Promise<Storage> {
  const path = join(dataFolder, DATABASE_FILE);
  if (!existsSync(path)) {
    if (statSync(dataFolder, { throwIfNoEntry: false })?.isFile())
      throw new Error(`${dataFolder} is a file. Give a folder.`);
    checkHoldsNothingElse(dataFolder);
    if (purpose !== "serve") throw new Error(`${dataFolder} is not a Counterfoil data folder.`);
    await mkdir(dataFolder, { recursive: true, mode: 0o700 });
  }
  const unlock = purpose === "serve" ? lockFolder(dataFolder) : undefined;
  const sqlite = openFor(purpose, path);
  const db = new Kysely<Tables>({ dialect: dialectOver(sqlite, unlock) });
  // Kysely closes only what it has used.
  await sql`select 1`.execute(db);
  return {
    db,
    files: new FolderStore(join(dataFolder, FILES_FOLDER)),
    openKeys: () => openKeys(dataFolder),
    atOneMoment: (read) => db.transaction().execute(read),
    copyTo: async (copy) => void (await sql`vacuum into ${copy}`.execute(db)),
    // Whoever does upkeep holds the folder's lock already.
    upkeep: (task) => task(async () => {}),
    findDamage,
    joinCluster: async () => ALONE,
  };
}
