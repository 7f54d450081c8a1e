import { sql } from "kysely";
import type { CopyDatabase } from "./copy-schema.ts";
import { restoreIndexes } from "./shelve-indexes.ts";

export interface Upkeep {
  /** To be called before a snapshot of so many rows. */
  makeRoom(rows: number): Promise<void>;
  /** To be called after a snapshot, and now and then. */
  tidyUp(): Promise<void>;
}

export interface Copy extends Upkeep {
  db: CopyDatabase;
}

/** About a tenth of a second of recovery. */
const MOST_LOG_BYTES = 2_000_000;

/**
 * PGlite has no background workers, and is never shut down: its tab just closes. Left alone, it would plan without
 * statistics, never reuse space, and replay at each start all that was written since the last. Returns whether it made
 * a checkpoint.
 */
export async function tidyUp(db: CopyDatabase): Promise<boolean> {
  await restoreIndexes(db);
  const grown = await sql<{ name: string }>`
    select relname as name from pg_class
    where relnamespace = 'public'::regnamespace and relkind = 'r'
      and pg_relation_size(oid) / 8192 > relpages * 1.2 + 2`.execute(db);
  // A file that shrank would be taken for a damaged one.
  for (const { name } of grown.rows) await sql`vacuum (analyze, truncate false) ${sql.table(name)}`.execute(db);

  const log = await sql<{ isLong: boolean }>`
    select pg_current_wal_insert_lsn() - redo_lsn > ${MOST_LOG_BYTES} as "isLong" from pg_control_checkpoint()`.execute(
    db,
  );
  if (!log.rows[0]?.isLong) return false;
  await sql`checkpoint`.execute(db);
  return true;
}
