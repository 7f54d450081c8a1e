import { PGlite, type PGliteOptions } from "@electric-sql/pglite";
import { Kysely } from "kysely";
import type { CopyFiles } from "./copy-files.ts";
import { type CopyDatabase, migrateCopy } from "./copy-schema.ts";
import { type Copy, tidyUp } from "./copy-upkeep.ts";
import { pgliteDialect } from "./pglite-dialect.ts";
import { shelveIndexes } from "./shelve-indexes.ts";

/** Set by the build: the address of an empty database, made by client/blank-copy.js. */
declare const BLANK_COPY: string;

const SETTINGS = {
  // Spares filling each new 16 MB of log with zeros, and gives the space back after a checkpoint.
  wal_init_zero: "off",
  wal_recycle: "off",
  // Pages beyond these come from the files, which the system caches. More would only add to the tab's memory.
  shared_buffers: "72MB",
  // A tenth of the usual sample, as the first sync waits for it.
  default_statistics_target: "10",
};

async function fetchBlankCopy(): Promise<Blob> {
  const response = await fetch(BLANK_COPY);
  if (!response.ok) throw new Error(`The empty database could not be fetched (status ${response.status}).`);
  return new Blob([await response.arrayBuffer()], { type: "application/gzip" });
}

function startPglite(options: PGliteOptions): Promise<PGlite> {
  const settings = Object.entries(SETTINGS).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
  return PGlite.create({ ...options, startParams: [...PGlite.defaultStartParams, ...settings] });
}

/** Starts and migrates the copy in these files, or without them the one of this name in IndexedDB. */
export async function startCopy(name: string, files: CopyFiles | null): Promise<Copy> {
  const pg = await startPglite(
    files
      ? { fs: files, loadDataDir: files.isBlank ? await fetchBlankCopy() : undefined }
      : { dataDir: `idb://${name}`, relaxedDurability: true },
  );
  const db: CopyDatabase = new Kysely({ dialect: pgliteDialect(pg) });
  const hasMigrated = await migrateCopy(db);
  // The start has made a checkpoint. Unless a migration has dropped or rewritten a table, the last inventory holds meanwhile.
  const taken = files?.takeInventory(pg);
  if (hasMigrated) await taken;

  async function renewInventoryAfter(change: () => Promise<boolean>): Promise<void> {
    await taken;
    if (await change()) await db.connection().execute(async () => files?.takeInventory(pg));
  }
  return {
    db,
    makeRoom: (rows) => renewInventoryAfter(() => shelveIndexes(db, rows)),
    tidyUp: () => renewInventoryAfter(() => tidyUp(db)),
  };
}
