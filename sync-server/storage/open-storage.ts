import { existsSync } from "node:fs";
import { join } from "node:path";
import { DATABASE_FILE } from "./data-folder.ts";
import { checkIsCurrent, formatOf } from "./formats.ts";
import type { Database } from "./schema.ts";
import type { StorageSettings } from "./settings.ts";
import { openSqliteStorage } from "./sqlite-storage.ts";
import type { Purpose, Storage } from "./storage.ts";

/** The caller ends with `db.destroy()`. */
export async function openStorage(
  { dataFolder, databaseUrl, s3Url }: StorageSettings,
  purpose: Purpose,
): Promise<Storage> {
  if (!databaseUrl || !s3Url) return openSqliteStorage(dataFolder, purpose);
  // After a restore the two variables may still be set, and would lead every command past the restored firm.
  if (existsSync(join(dataFolder, DATABASE_FILE))) {
    throw new Error(
      `${dataFolder} holds a firm on SQLite, but a PostgreSQL URL is set too. Run “counterfoil move” first, ` +
        "or unset COUNTERFOIL_DATABASE_URL and COUNTERFOIL_S3_URL and leave out their flags.",
    );
  }
  // Loaded only now, so that a firm on SQLite pays nothing for the two drivers.
  const { openPostgresStorage } = await import("./postgres-storage.ts");
  return openPostgresStorage({ dataFolder, databaseUrl, s3Url }, purpose);
}

export async function withStorage<Result>(
  settings: StorageSettings,
  purpose: Purpose,
  use: (storage: Storage) => Promise<Result>,
): Promise<Result> {
  const storage = await openStorage(settings, purpose);
  return use(storage).finally(() => storage.db.destroy());
}

/** Shows `read` the database as it is at one moment. It changes nothing. */
export function readDatabase<Result>(
  settings: StorageSettings,
  read: (db: Database, storage: Storage) => Promise<Result>,
): Promise<Result> {
  return withStorage(settings, "read", (storage) =>
    storage.atOneMoment(async (db) => {
      checkIsCurrent(await formatOf(db));
      return read(db, storage);
    }),
  );
}
