import { existsSync } from "node:fs";
import { mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { Kysely } from "kysely";
import { newId } from "#shared/values/id.ts";
import { BACKUPS_FOLDER, DATABASE_FILE, FILES_FOLDER, RESTORING_FILE, syncFolder } from "../storage/data-folder.ts";
import { type FileStore, placeOf } from "../storage/file-store.ts";
import { FolderStore } from "../storage/folder-store.ts";
import { formatOf } from "../storage/formats.ts";
import type { Tables } from "../storage/schema.ts";
import { dialectOver } from "../storage/sqlite.ts";
import type { Tally } from "./manifest.ts";
import { restoreFile, unpack } from "./unpack.ts";

export interface RestoreOptions {
  from: string;
  dataFolder: string;
  /** For a backup without files: a data folder, or an S3 URL. */
  filesFrom?: string;
  signOut?: boolean;
}

/** A new file system has lost+found, and may be mounted as the data folder. */
async function contentsOf(folder: string): Promise<string[]> {
  return (await readdir(folder)).filter((name) => name !== "lost+found");
}

async function fileSource({ from, filesFrom }: RestoreOptions): Promise<FileStore> {
  if (filesFrom && /^https?:/.test(filesFrom)) {
    const [{ Bucket }, { BucketStore }] = await Promise.all([
      import("../storage/bucket.ts"),
      import("../storage/bucket-store.ts"),
    ]);
    return new BucketStore(await Bucket.open(filesFrom));
  }
  const folder = filesFrom ?? (basename(dirname(from)) === BACKUPS_FOLDER ? dirname(dirname(from)) : null);
  if (folder && existsSync(join(folder, DATABASE_FILE))) return new FolderStore(join(folder, FILES_FOLDER));
  throw new Error(
    "This backup was made before an update and holds no files. Name their data folder or S3 URL with --files-from.",
  );
}

/** It is not migrated, so that the release which made the backup can open it. These statements must suit every format. */
async function beginNewEpoch(path: string, signOut: boolean): Promise<void> {
  const db = new Kysely<Tables>({ dialect: dialectOver(new Sqlite(path)) });
  try {
    await formatOf(db);
    await db.updateTable("workspaces").set({ epoch: newId() }).execute();
    if (signOut) await db.deleteFrom("sessions").execute();
  } finally {
    await db.destroy();
  }
}

/** Into a new or empty folder only. Until the last step it is no data folder, and a failure leaves it empty. */
export async function restore(options: RestoreOptions): Promise<Tally> {
  const { from, dataFolder, signOut = false } = options;
  if (!existsSync(from)) throw new Error(`There is no file ${from}.`);
  await mkdir(dataFolder, { recursive: true, mode: 0o700 });
  if ((await contentsOf(dataFolder)).length > 0)
    throw new Error(`${dataFolder} is not empty, and a restore overwrites nothing. Give a new folder.`);
  const database = join(dataFolder, RESTORING_FILE);
  await writeFile(database, "", { flag: "wx", mode: 0o600 });
  try {
    const { manifest, tally } = await unpack(from, dataFolder);
    if (!manifest.withFiles) {
      const files = await fileSource(options);
      for await (const { sha256 } of files.list())
        await restoreFile(dataFolder, placeOf(sha256), files.stream(sha256), tally);
    }
    if (tally.files > 0) await syncFolder(join(dataFolder, FILES_FOLDER));
    await beginNewEpoch(database, signOut);
    await rename(database, join(dataFolder, DATABASE_FILE));
    await syncFolder(dataFolder);
    return tally;
  } catch (error) {
    for (const name of await contentsOf(dataFolder)) await rm(join(dataFolder, name), { recursive: true });
    throw error;
  }
}
