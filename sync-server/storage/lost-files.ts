import { sql } from "kysely";
import { FILE_HOLDERS } from "#shared/files/holders.ts";
import { tablesOf } from "./copy-tables.ts";
import type { FileStore } from "./file-store.ts";
import type { Database } from "./schema.ts";

/** By their digests. */
export interface LostFiles {
  /** Their bytes do not match. */
  damaged: string[];
  /** The books say that they have arrived. */
  missing: string[];
}

/** `db` is an SQLite database of any format. A file is stored before its arrival is recorded, so none is missed by a race. */
export async function missingFiles(db: Database, files: FileStore): Promise<string[]> {
  const missing = new Set<string>();
  const holders = Object.values(FILE_HOLDERS).map(({ table }) => table.name);
  for (const name of (await tablesOf(db)).filter((each) => holders.includes(each))) {
    const arrived = sql<{ sha256: string }>`select sha256 from ${sql.table(name)} where "fileArrived"`;
    for (const { sha256 } of (await arrived.execute(db)).rows) missing.add(sha256);
  }
  for await (const { sha256 } of files.list()) missing.delete(sha256);
  return [...missing].sort();
}
