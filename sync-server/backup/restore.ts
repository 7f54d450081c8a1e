import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { mkdir, rename } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { newId } from "#shared/values/id.ts";
import { BACKUPS_FOLDER, DATABASE_FILE, FILES_FOLDER, RESTORING_FILE, syncFolder } from "../storage/data-folder.ts";
import { writeFact } from "../storage/facts.ts";
import { type FileStore, placeOf } from "../storage/file-store.ts";
import { FolderStore } from "../storage/folder-store.ts";
import { formatOf } from "../storage/formats.ts";
import { missingFiles } from "../storage/lost-files.ts";
import type { Database } from "../storage/schema.ts";
import { withSqliteFile } from "../storage/sqlite.ts";
import { ifInterrupted } from "./if-interrupted.ts";
import type { Manifest, Tally } from "./manifest.ts";
import { restoreFile, unpack } from "./unpack.ts";

export interface RestoreOptions {
  from: string;
  dataFolder: string;
  /** For a backup without files: a data folder, or an S3 URL. */
  filesFrom?: string;
  signOut?: boolean;
}

/** A new file system has lost+found, and may be mounted as the data folder. */
function contentsOf(folder: string): string[] {
  return readdirSync(folder).filter((name) => name !== "lost+found");
}

function empty(folder: string): void {
  for (const name of contentsOf(folder)) rmSync(join(folder, name), { recursive: true, force: true });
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
  // The database may be what was lost, and a firm that has stored no file has no folder for them.
  if (folder && [FILES_FOLDER, DATABASE_FILE].some((name) => existsSync(join(folder, name))))
    return new FolderStore(join(folder, FILES_FOLDER));
  throw new Error(
    "This backup was made before an update and holds no files. Name their data folder or S3 URL with --files-from.",
  );
}

/** It is not migrated, so that the release which made the backup can open it. These statements must suit every format. */
async function beginNewEpoch(db: Database, { madeAt }: Manifest, signOut: boolean): Promise<void> {
  await formatOf(db);
  // Devices offer their notes only on hearing of a revision, and a workspace that had no note yet announces none.
  await db.updateTable("workspaces").set({ epoch: newId(), notesRevision: newId() }).execute();
  await writeFact(db, "restoredTo", madeAt);
  if (signOut) await db.deleteFrom("sessions").execute();
}

/** Into a new or empty folder only. Until the last step it is no data folder, and a failure leaves it empty. */
export async function restore(options: RestoreOptions): Promise<Tally> {
  const { from, dataFolder, signOut = false } = options;
  if (!existsSync(from)) throw new Error(`There is no file ${from}.`);
  if (statSync(from).isDirectory()) throw new Error(`${from} is a folder. Name the backup's file.`);
  if (existsSync(dataFolder) && !statSync(dataFolder).isDirectory())
    throw new Error(`${dataFolder} is a file. Give a new folder.`);
  await mkdir(dataFolder, { recursive: true, mode: 0o700 });
  if (contentsOf(dataFolder).length > 0)
    throw new Error(`${dataFolder} is not empty, and a restore overwrites nothing. Give a new folder.`);
  const database = join(dataFolder, RESTORING_FILE);
  const release = ifInterrupted(() => empty(dataFolder));
  try {
    writeFileSync(database, "", { flag: "wx", mode: 0o600 });
  } catch (error) {
    // Another restore may have claimed the folder, which is then not this one's to empty.
    release();
    throw error;
  }
  try {
    const { manifest, tally } = await unpack(from, dataFolder);
    if (!manifest.withFiles) {
      const files = await fileSource(options);
      for await (const { sha256 } of files.list())
        await restoreFile(dataFolder, placeOf(sha256), files.stream(sha256), tally);
    }
    if (tally.files > 0) await syncFolder(join(dataFolder, FILES_FOLDER));
    await withSqliteFile(database, async (db) => {
      await beginNewEpoch(db, manifest, signOut);
      tally.missing = await missingFiles(db, new FolderStore(join(dataFolder, FILES_FOLDER)));
    });
    await rename(database, join(dataFolder, DATABASE_FILE));
    await syncFolder(dataFolder);
    return tally;
  } catch (error) {
    empty(dataFolder);
    throw error;
  } finally {
    release();
  }
}
