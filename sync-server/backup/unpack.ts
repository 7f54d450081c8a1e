import { createReadStream, createWriteStream } from "node:fs";
import { mkdir, open } from "node:fs/promises";
import { dirname, join } from "node:path";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { extract } from "tar-stream";
import { NewerFormat } from "#shared/records/migrate.ts";
import { DATABASE_FILE, FILES_FOLDER, RESTORING_FILE, syncFolder } from "../storage/data-folder.ts";
import { type Chunks, digestAt, digestOf } from "../storage/file-store.ts";
import { BACKUP_FORMAT, END_FILE, MANIFEST_FILE, type Manifest, manifestSchema, type Tally } from "./manifest.ts";

const MAX_MANIFEST_BYTES = 64 * 1024;

class Unsound extends Error {}

/** Returns the digest of what is then on disk. */
async function write(path: string, content: Chunks): Promise<string> {
  await mkdir(dirname(path), { recursive: true });
  await pipeline(content, createWriteStream(path, { mode: 0o600, flush: true }));
  await syncFolder(dirname(path));
  return digestOf(createReadStream(path));
}

export async function restoreFile(dataFolder: string, place: string, content: Chunks, tally: Tally): Promise<void> {
  const digest = await write(join(dataFolder, FILES_FOLDER, place), content);
  tally.files++;
  if (digest !== digestAt(place)) tally.damaged.push(place.slice(3));
}

function manifestIn(content: unknown): Manifest {
  if (Number(Reflect.get(Object(content), "format")) > BACKUP_FORMAT) throw new NewerFormat();
  return manifestSchema.parse(content);
}

/** Writes only names that a backup has, so no entry can reach outside the folder. The database gets its interim name. */
export async function unpack(path: string, dataFolder: string): Promise<{ manifest: Manifest; tally: Tally }> {
  const file = await open(path);
  const entries = extract();
  pipeline(file.createReadStream(), entries).catch(() => {});
  const tally: Tally = { madeAt: "", files: 0, damaged: [], missing: [] };
  const sound = new Set<string>();
  let manifest: Manifest | undefined;
  try {
    for await (const entry of entries) {
      const { name, size = 0 } = entry.header;
      const content = entry as AsyncIterable<Uint8Array>;
      const place = name.slice(FILES_FOLDER.length + 1);
      if (!manifest) {
        if (name !== MANIFEST_FILE || size > MAX_MANIFEST_BYTES) break;
        manifest = manifestIn(await json(content));
      } else if (name === DATABASE_FILE || /^[a-z]+\.key$/.test(name)) {
        const digest = await write(join(dataFolder, name === DATABASE_FILE ? RESTORING_FILE : name), content);
        if (digest !== manifest.digests[name]) throw new Unsound(`its ${name} does not match its checksum`);
        sound.add(name);
      } else if (name.startsWith(`${FILES_FOLDER}/`) && digestAt(place)) {
        await restoreFile(dataFolder, place, content, tally);
      } else if (name === END_FILE && Object.keys(manifest.digests).every((each) => sound.has(each))) {
        return { manifest, tally: { ...tally, madeAt: manifest.madeAt } };
      } else throw new Unsound("it holds something that no backup does");
    }
    throw new Unsound("it ends too early");
  } catch (error) {
    // A failure of the disk has a system call; the rest lie in the file.
    if (error instanceof NewerFormat || (error instanceof Error && "syscall" in error)) throw error;
    if (!manifest)
      throw new Error(`${path} is not a Counterfoil backup. If it was compressed, unpack it to the .tar first.`);
    throw new Error(`The backup ${path} is damaged: ${error instanceof Unsound ? error.message : "it breaks off"}.`);
  } finally {
    entries.destroy();
  }
}
