import { existsSync } from "node:fs";
import { rename } from "node:fs/promises";
import { join } from "node:path";
import { upgrade } from "../backup/upgrade.ts";
import type { Bucket } from "../storage/bucket.ts";
import { copyTables, tablesOf } from "../storage/copy-tables.ts";
import { DATABASE_FILE, lockFolder, MOVED_FILE, syncFolder } from "../storage/data-folder.ts";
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
  rows: number;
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

/**
 * Copies a firm from its folder into PostgreSQL and a bucket. The rows go last and in one transaction, so a move that
 * is cut short leaves the folder as it was, and can be run again. Cursors and sign-ins stay valid.
 */
export async function moveToPostgres(settings: Required<StorageSettings>): Promise<Moved> {
  const { dataFolder } = settings;
  const moved: Moved = { rows: 0, files: 0, damaged: [], missing: [] };
  if (existsSync(join(dataFolder, MOVED_FILE)) && !existsSync(join(dataFolder, DATABASE_FILE)))
    throw new Error(`The firm in ${dataFolder} has already moved.`);
  let unlock = (): void => {};
  try {
    await withStorage({ dataFolder }, "write", async (from) => {
      unlock = lockFolder(dataFolder);
      await upgrade(from, dataFolder);
      const to = await openPostgresStorage(settings, "write");
      const copy = to.upkeep(async (lockOutServers) => {
        if (await holdsFirm(to.db)) throw new Error("The PostgreSQL database already holds a firm. Give an empty one.");
        await lockOutServers();
        await migrateAll(to.db);
        await copyKeys(from, to);
        await copyFiles(from, to, moved);
        moved.missing = await missingFiles(from.db, from.files);
        const tables = await tablesOf(from.db);
        await to.db.transaction().execute(async (tx) => {
          // A server that has run on the empty database has left these.
          for (const table of ["facts", "attempts"] as const) await tx.deleteFrom(table).execute();
          moved.rows = await copyTables(tables, from.db, tx);
        });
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
