import { open } from "node:fs/promises";
import { join } from "node:path";
import Sqlite from "better-sqlite3";

export const DATABASE_FILE = "counterfoil.sqlite";
/** The database's name once the firm is in PostgreSQL. */
export const MOVED_FILE = `${DATABASE_FILE}.moved`;
/** The database's name until all of a backup has been unpacked. */
export const RESTORING_FILE = `${DATABASE_FILE}.restoring`;
export const FILES_FOLDER = "files";
export const BACKUPS_FOLDER = "backups";
const LOCK_FILE = "in-use.lock";

/**
 * Two servers on one SQLite file would not hear of each other's changes, not even of a lost role. The lock is the
 * operating system's, taken through SQLite, so it ends with its process however that ends. Returns the way to unlock.
 */
export function lockFolder(dataFolder: string): () => void {
  const lock = new Sqlite(join(dataFolder, LOCK_FILE), { timeout: 0 });
  try {
    lock.pragma("journal_mode = MEMORY");
    lock.exec("begin exclusive");
  } catch (error) {
    lock.close();
    if (!(error instanceof Sqlite.SqliteError && error.code === "SQLITE_BUSY")) throw error;
    throw new Error(`${dataFolder} is in use by a Counterfoil server. Stop that one first.`);
  }
  return () => void lock.close();
}

/** Makes the folder's latest renames and new names outlast a power cut. */
export async function syncFolder(path: string): Promise<void> {
  // Windows cannot open a folder, and needs no such step for a rename to last.
  if (process.platform === "win32") return;
  const folder = await open(path, "r");
  await folder.sync().finally(() => folder.close());
}
