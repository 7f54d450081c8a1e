import { createReadStream } from "node:fs";
import { copyFile, link, mkdir, open, readdir, rename, rm, stat, statfs } from "node:fs/promises";
import { dirname, join } from "node:path";
import { newId } from "#shared/values/id.ts";
import { syncFolder } from "./data-folder.ts";
import { type Chunks, damagedOnTheWay, digestAt, digestOf, FileStore, placeOf } from "./file-store.ts";

/** Kept free of files, so that the database can still commit when they have filled the disk. */
const RESERVE_BYTES = 100 * 1024 * 1024;
const MOST_RESERVED_SHARE = 0.05;

function nullIfMissing(error: NodeJS.ErrnoException): null {
  if (error.code === "ENOENT") return null;
  throw error;
}

async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(nullIfMissing)) ?? [];
}

export class FolderStore extends FileStore {
  readonly #root: string;
  readonly #incoming: string;

  constructor(root: string) {
    super();
    this.#root = root;
    this.#incoming = join(root, "incoming");
  }

  async sizeOfPart(part: string): Promise<number> {
    return (await stat(join(this.#incoming, part)).catch(nullIfMissing))?.size ?? 0;
  }

  /** Nothing is flushed: a part that a power cut has spoilt fails its digest. */
  async appendToPart(part: string, _offset: number, chunks: Chunks): Promise<void> {
    await mkdir(this.#incoming, { recursive: true });
    const file = await open(join(this.#incoming, part), "a");
    try {
      for await (const chunk of chunks) await file.appendFile(chunk);
    } finally {
      await file.close();
    }
  }

  async keepPart(part: string, sha256: string): Promise<void> {
    const source = join(this.#incoming, part);
    if ((await digestOf(createReadStream(source))) !== sha256) throw damagedOnTheWay();
    const [twin, path] = [join(this.#incoming, newId()), this.#pathOf(sha256)];
    try {
      // Not every file system has hard links.
      await link(source, twin).catch(() => copyFile(source, twin));
      const file = await open(twin, "r+");
      await file.sync().finally(() => file.close());
      await mkdir(dirname(path), { recursive: true });
      await rename(twin, path);
      await syncFolder(dirname(path));
      await syncFolder(this.#root);
    } finally {
      await rm(twin, { force: true });
    }
  }

  dropPart(part: string): Promise<void> {
    return rm(join(this.#incoming, part), { force: true });
  }

  async partsUntouchedSince(time: Date): Promise<string[]> {
    const parts: string[] = [];
    for (const part of await namesIn(this.#incoming)) {
      const facts = await stat(join(this.#incoming, part)).catch(nullIfMissing);
      if (facts && facts.mtime < time) parts.push(part);
    }
    return parts;
  }

  async room(): Promise<number> {
    const disk = await statfs(dirname(this.#root)).catch(() => null);
    // Some network file systems do not say.
    if (!disk?.blocks) return Number.POSITIVE_INFINITY;
    return disk.bavail * disk.bsize - Math.min(RESERVE_BYTES, disk.blocks * disk.bsize * MOST_RESERVED_SHARE);
  }

  async sizeOf(sha256: string): Promise<number | null> {
    return (await stat(this.#pathOf(sha256)).catch(nullIfMissing))?.size ?? null;
  }

  stream(sha256: string): AsyncIterable<Uint8Array> {
    return createReadStream(this.#pathOf(sha256));
  }

  async *list(): AsyncGenerator<{ sha256: string; fileBytes: number }> {
    for (const folder of (await namesIn(this.#root)).filter((name) => name.length === 2)) {
      for (const name of await namesIn(join(this.#root, folder))) {
        const sha256 = digestAt(`${folder}/${name}`);
        if (sha256) yield { sha256, fileBytes: (await stat(this.#pathOf(sha256))).size };
      }
    }
  }

  #pathOf(sha256: string): string {
    return join(this.#root, placeOf(sha256));
  }
}
