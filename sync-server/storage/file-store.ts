import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { copyFile, link, mkdir, open, readdir, readFile, rename, rm, stat, statfs } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import type { FileFacts } from "#shared/files/file.ts";
import { newId } from "#shared/values/id.ts";

/** Kept free of files, so that the database can still commit when they have filled the disk. */
const RESERVE_BYTES = 100 * 1024 * 1024;
const MOST_RESERVED_SHARE = 0.05;

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export class WrongBytes extends Error {}

async function syncFolder(path: string): Promise<void> {
  // Windows cannot open a folder, and needs no such step for a rename to last.
  if (process.platform === "win32") return;
  const folder = await open(path, "r");
  await folder.sync().finally(() => folder.close());
}

function nullIfMissing(error: NodeJS.ErrnoException): null {
  if (error.code === "ENOENT") return null;
  throw error;
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

/**
 * Files by their SHA-256, and the parts that have come of those on their way. It knows nothing of who may read them.
 * A part has a name of the caller's choosing, and the caller lets one request at a time work on it.
 */
export class FileStore {
  readonly #root: string;
  readonly #incoming: string;

  constructor(root: string) {
    this.#root = root;
    this.#incoming = join(root, "incoming");
  }

  /** Resolves once the file is on disk under its digest. Throws `WrongBytes` if it is not the announced file. */
  async put({ sha256, fileBytes }: Omit<FileFacts, "fileName">, chunks: Chunks): Promise<void> {
    const part = newId();
    try {
      await this.appendToPart(part, chunks, fileBytes);
      await this.keepPart(part, sha256);
    } finally {
      await this.dropPart(part);
    }
  }

  async sizeOfPart(part: string): Promise<number> {
    return (await stat(join(this.#incoming, part)).catch(nullIfMissing))?.size ?? 0;
  }

  /** Whatever came before a failure stays. Nothing is flushed: a part that a power cut has spoilt fails its digest. */
  async appendToPart(part: string, chunks: Chunks, mostBytes: number): Promise<void> {
    await mkdir(this.#incoming, { recursive: true });
    const file = await open(join(this.#incoming, part), "a");
    try {
      let bytes = 0;
      for await (const chunk of chunks) {
        bytes += chunk.length;
        if (bytes > mostBytes) throw new WrongBytes("The file is larger than was announced.");
        await file.appendFile(chunk);
      }
    } finally {
      await file.close();
    }
  }

  /** Stores a complete part under its digest. The part stays too, until the caller has recorded the arrival. */
  async keepPart(part: string, sha256: string): Promise<void> {
    const source = join(this.#incoming, part);
    if ((await digestOf(source)) !== sha256) {
      await this.dropPart(part);
      throw new WrongBytes("The file arrived damaged: its checksum differs from the announced one.");
    }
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
    for (const part of (await readdir(this.#incoming).catch(nullIfMissing)) ?? []) {
      const facts = await stat(join(this.#incoming, part)).catch(nullIfMissing);
      if (facts && facts.mtime < time) parts.push(part);
    }
    return parts;
  }

  /** How many more bytes of files the disk can take. */
  async room(): Promise<number> {
    const disk = await statfs(dirname(this.#root)).catch(() => null);
    // Some network file systems do not say.
    if (!disk?.blocks) return Number.POSITIVE_INFINITY;
    return disk.bavail * disk.bsize - Math.min(RESERVE_BYTES, disk.blocks * disk.bsize * MOST_RESERVED_SHARE);
  }

  /** Null if the file is not here. */
  async sizeOf(sha256: string): Promise<number | null> {
    return (await stat(this.#pathOf(sha256)).catch(nullIfMissing))?.size ?? null;
  }

  /** Of the bytes that are stored under this digest. Null if there are none. */
  trueDigestOf(sha256: string): Promise<string | null> {
    return digestOf(this.#pathOf(sha256)).catch(nullIfMissing);
  }

  read(sha256: string): Promise<Uint8Array> {
    return readFile(this.#pathOf(sha256));
  }

  stream(sha256: string): Readable {
    return createReadStream(this.#pathOf(sha256));
  }

  #pathOf(sha256: string): string {
    return join(this.#root, sha256.slice(0, 2), sha256);
  }
}
