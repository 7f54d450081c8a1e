import { createHash } from "node:crypto";
import { createReadStream, createWriteStream, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { type Pack, pack } from "tar-stream";
import { newId } from "#shared/values/id.ts";
import { DATABASE_FILE, FILES_FOLDER, syncFolder } from "../storage/data-folder.ts";
import { type Chunks, digestOf, placeOf } from "../storage/file-store.ts";
import { formatOf } from "../storage/formats.ts";
import { KEY_NAMES, keyFile } from "../storage/keys.ts";
import { missingFiles } from "../storage/lost-files.ts";
import { withSqliteFile } from "../storage/sqlite.ts";
import type { Storage } from "../storage/storage.ts";
import { ifInterrupted } from "./if-interrupted.ts";
import { BACKUP_FORMAT, END_FILE, MANIFEST_FILE, type Manifest, type Tally } from "./manifest.ts";

/** Returns the digest of what was added. */
async function add(archive: Pack, name: string, size: number, content: Chunks): Promise<string> {
  const hash = createHash("sha256");
  async function* hashed(): AsyncGenerator<Uint8Array> {
    for await (const chunk of content) {
      hash.update(chunk);
      yield chunk;
    }
  }
  await pipeline(hashed, archive.entry({ name, size, mode: 0o600 }));
  return hash.digest("hex");
}

async function fill(archive: Pack, storage: Storage, database: string, withFiles: boolean): Promise<Tally> {
  const tally: Tally = { madeAt: new Date().toISOString(), files: 0, damaged: [], missing: [] };
  await storage.copyTo(database);
  if (withFiles) tally.missing = await withSqliteFile(database, (db) => missingFiles(db, storage.files));
  const keys = await storage.openKeys();
  const digests = { [DATABASE_FILE]: await digestOf(createReadStream(database)) };
  const manifest: Manifest = { format: BACKUP_FORMAT, madeAt: tally.madeAt, withFiles, digests };
  for (const name of KEY_NAMES) manifest.digests[keyFile(name)] = await digestOf([keys[name]]);

  const addWhole = (name: string, content: Buffer): Promise<string> => add(archive, name, content.length, [content]);
  await addWhole(MANIFEST_FILE, Buffer.from(JSON.stringify(manifest, null, 2)));
  await add(archive, DATABASE_FILE, (await stat(database)).size, createReadStream(database));
  for (const name of KEY_NAMES) await addWhole(keyFile(name), keys[name]);
  for await (const { sha256, fileBytes } of withFiles ? storage.files.list() : []) {
    const digest = await add(archive, `${FILES_FOLDER}/${placeOf(sha256)}`, fileBytes, storage.files.stream(sha256));
    tally.files++;
    if (digest !== sha256) tally.damaged.push(sha256);
  }
  archive.entry({ name: END_FILE, mode: 0o600 }, "");
  archive.finalize();
  return tally;
}

function checkIsFree(path: string): void {
  if (existsSync(path)) throw new Error(`${path} already exists. Give each backup a name of its own.`);
}

/** The server may be running. `path` comes into being only once the backup is whole and on disk. */
export async function backUp(storage: Storage, path: string, { withFiles = true } = {}): Promise<Tally> {
  if ((await formatOf(storage.db)).age === "empty") throw new Error("This database holds no Counterfoil data.");
  checkIsFree(path);
  if (!existsSync(dirname(path))) throw new Error(`There is no folder ${dirname(path)} to write the backup to.`);
  const scratch = `${path}.unfinished-${newId()}`;
  const clear = (): void => rmSync(scratch, { recursive: true, force: true });
  const release = ifInterrupted(clear);
  try {
    mkdirSync(scratch, { mode: 0o700 });
    const [archive, draft] = [pack(), join(scratch, "backup.tar")];
    const written = pipeline(archive, createWriteStream(draft, { mode: 0o600, flush: true }));
    const filled = fill(archive, storage, join(scratch, DATABASE_FILE), withFiles);
    const [, tally] = await Promise.all([written, filled]).finally(() => archive.destroy());
    // Another backup may have taken the name meanwhile.
    checkIsFree(path);
    renameSync(draft, path);
    await syncFolder(dirname(path));
    return tally;
  } finally {
    release();
    clear();
  }
}
