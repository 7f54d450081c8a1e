import { existsSync } from "node:fs";
import { rename } from "node:fs/promises";
import { join } from "node:path";
import { upgrade } from "../backup/upgrade.ts";
import type { Bucket } from "../storage/bucket.ts";
import { copyTables, digestOfRows, tablesOf } from "../storage/copy-tables.ts";
import { DATABASE_FILE, lockFolder, MOVED_FILE, syncFolder } from "../storage/data-folder.ts";
import { readFact, writeFact } from "../storage/facts.ts";
import { WrongBytes } from "../storage/file-store.ts";
import { migrateAll } from "../storage/formats.ts";
import { KEY_NAMES, keyFile } from "../storage/keys.ts";
import { type LostFiles, missingFiles } from "../storage/lost-files.ts";
import { withStorage } from "../storage/open-storage.ts";
import { holdsFirm, openPostgresStorage } from "../storage/postgres-storage.ts";
import type { StorageSettings } from "../storage/settings.ts";
import type { Storage } from "../storage/storage.ts";

/** Files that were already damaged stay behind. */
interface Moved extends LostFiles {
  /** Null if an earlier move had copied them. */
  rows: number | null;
  files: number;
}

/** A server that has run on the empty database has left keys too, but no file. So the keys go before the files. */
async function copyKeys(from: Storage, to: Storage & { bucket: Bucket }): Promise<void> {
  const [ours, theirs] = [await from.openKeys(), to.bucket];
  const holdsFiles = !(await to.files.list()[Symbol.asyncIterator]().next()).done;
  for (const name of holdsFiles ? KEY_NAMES : []) {
    if ((await theirs.sizeOf(keyFile(name))) !== null && !ours[name].equals(await theirs.read(keyFile(name))))
      throw new Error("The bucket holds files under other keys, which a move would replace. Give an empty prefix.");
  }
  for (const name of KEY_NAMES) await theirs.put(keyFile(name), ours[name]);
}

async function copyFiles(from: Storage, to: Storage, moved: Moved): Promise<void> {
  for await (const file of from.files.list()) {
    try {
      if ((await to.files.sizeOf(file.sha256)) !== file.fileBytes)
        await to.files.put(file, from.files.stream(file.sha256));
      moved.files++;
    } catch (error) {
      if (!(error instanceof WrongBytes)) throw error;
      moved.damaged.push(file.sha256);
    }
  }
}

async function copyRows(from: Storage, to: Storage, digest: string): Promise<number> {
  const tables = await tablesOf(from.db);
  return to.db.transaction().execute(async (tx) => {
    // A server that has run on the empty database has left these.
    for (const table of ["facts", "attempts"] as const) await tx.deleteFrom(table).execute();
    const rows = await copyTables(tables, from.db, tx);
    await writeFact(tx, "movedFrom", digest);
    return rows;
  });
}

/**
 * Copies a firm from its folder into PostgreSQL and a bucket. Cursors and sign-ins stay valid. A move that is cut short
 * can be run again: the rows go last and in one transaction, with a digest that shows whether the folder has changed since.
 */
export async function moveToPostgres(settings: Required<StorageSettings>): Promise<Moved> {
  const { dataFolder } = settings;
  const moved: Moved = { rows: null, files: 0, damaged: [], missing: [] };
  if (existsSync(join(dataFolder, MOVED_FILE)) && !existsSync(join(dataFolder, DATABASE_FILE)))
    throw new Error(`The firm in ${dataFolder} has already moved.`);
  let unlock = (): void => {};
  try {
    await withStorage({ dataFolder }, "write", async (from) => {
      unlock = lockFolder(dataFolder);
      await upgrade(from, dataFolder);
      const digest = await digestOfRows(from.db);
      const to = await openPostgresStorage(settings, "write");
      const copy = to.upkeep(async (lockOutServers) => {
        const hasRows = await holdsFirm(to.db);
        if (!hasRows) {
          await lockOutServers();
          await migrateAll(to.db);
        } else if ((await readFact(to.db, "movedFrom")) !== digest)
          throw new Error("The PostgreSQL database already holds a firm. Give an empty one.");
        await copyKeys(from, to);
        await copyFiles(from, to, moved);
        moved.missing = await missingFiles(from.db, from.files);
        if (!hasRows) moved.rows = await copyRows(from, to, digest);
      });
      await copy.finally(() => to.db.destroy());
    });
    await rename(join(dataFolder, DATABASE_FILE), join(dataFolder, MOVED_FILE));
    await syncFolder(dataFolder);
    return moved;
  } finally {
    unlock();
  }
}
