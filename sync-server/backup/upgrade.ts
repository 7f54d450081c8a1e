import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { BACKUPS_FOLDER } from "../storage/data-folder.ts";
import { formatOf, migrateAll } from "../storage/formats.ts";
import type { Storage } from "../storage/storage.ts";
import { backUp } from "./back-up.ts";

async function backUpFirst(storage: Storage, dataFolder: string): Promise<string> {
  const folder = join(dataFolder, BACKUPS_FOLDER);
  const path = join(folder, `before-update-${new Date().toISOString().replaceAll(":", "-")}.tar`);
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await backUp(storage, path, { withFiles: false });
    return path;
  } catch (cause) {
    throw new Error(`The data was not updated, because it could not be backed up first. ${String(cause)}`, { cause });
  }
}

/** Brings the database to this release's format. Returns the backup that was made first, if it held anything older. */
export function upgrade(storage: Storage, dataFolder: string): Promise<string | null> {
  return storage.upkeep(async (lockOutServers) => {
    const { age } = await formatOf(storage.db);
    if (age === "current") return null;
    await lockOutServers();
    const backup = age === "older" ? await backUpFirst(storage, dataFolder) : null;
    await migrateAll(storage.db);
    return backup;
  });
}
