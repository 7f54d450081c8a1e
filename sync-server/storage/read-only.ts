import { existsSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { Kysely, SqliteDialect, sql } from "kysely";
import { RECORD_MIGRATIONS } from "#shared/records/migrations/index.ts";
import { DATABASE_FILE } from "../open-services.ts";
import { SERVER_MIGRATIONS } from "./migrations/index.ts";
import type { Database, Tables } from "./schema.ts";

async function checkFormat(db: Database): Promise<void> {
  const expected: Record<string, number> = { server: SERVER_MIGRATIONS.length, records: RECORD_MIGRATIONS.length };
  const { rows } = await sql<{ series: string; version: number }>`select series, version from formats`.execute(db);
  for (const { series, version } of rows) {
    if (version > (expected[series] ?? 0))
      throw new Error("This data was written by a newer release of Counterfoil. Update Counterfoil to open it.");
    if (version < (expected[series] ?? 0))
      throw new Error("This data is from an older release of Counterfoil. Start the server once to update it.");
  }
}

/** Shows `read` the database as it is at one moment. It changes nothing, and a running server does not wait for it. */
export async function readDatabase<Result>(
  dataFolder: string,
  read: (db: Database) => Promise<Result>,
): Promise<Result> {
  const path = join(dataFolder, DATABASE_FILE);
  if (!existsSync(path)) throw new Error(`${dataFolder} is not a Counterfoil data folder.`);
  const db = new Kysely<Tables>({ dialect: new SqliteDialect({ database: new Sqlite(path, { readonly: true }) }) });
  try {
    await sql`pragma temp_store = file`.execute(db);
    await sql`begin`.execute(db);
    await checkFormat(db);
    return await read(db);
  } finally {
    await db.destroy();
  }
}
