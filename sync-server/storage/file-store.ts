import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, open, readFile, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Readable } from "node:stream";
import type { FileFacts } from "#shared/files/file.ts";
import { newId } from "#shared/values/id.ts";

export class WrongBytes extends Error {}

async function syncFolder(path: string): Promise<void> {
  // Windows cannot open a folder, and needs no such step for a rename to last.
  if (process.platform === "win32") return;
  const folder = await open(path, "r");
  await folder.sync().finally(() => folder.close());
}

/** Files by their SHA-256. It knows nothing of who may read them. */
export class FileStore {
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  /** Resolves once the file is on disk under its digest. Throws `WrongBytes` if it is not the announced file. */
  async put(facts: FileFacts, chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void> {
    const incoming = join(this.#root, "incoming", newId());
    const path = this.#pathOf(facts.sha256);
    await mkdir(dirname(incoming), { recursive: true });
    const file = await open(incoming, "wx");
    try {
      const hash = createHash("sha256");
      let bytes = 0;
      for await (const chunk of chunks) {
        bytes += chunk.length;
        if (bytes > facts.fileBytes) throw new WrongBytes("The file is larger than was announced.");
        hash.update(chunk);
        await file.appendFile(chunk);
      }
      if (bytes !== facts.fileBytes || hash.digest("hex") !== facts.sha256) {
        throw new WrongBytes("The file arrived damaged: its checksum differs from the announced one.");
      }
      await file.sync();
      await file.close();
      await mkdir(dirname(path), { recursive: true });
      await rename(incoming, path);
      await syncFolder(dirname(path));
      await syncFolder(this.#root);
    } finally {
      await file.close();
      await rm(incoming, { force: true });
    }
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
