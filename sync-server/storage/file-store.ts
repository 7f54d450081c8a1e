import { createHash } from "node:crypto";
import { buffer } from "node:stream/consumers";
import type { FileFacts } from "#shared/files/file.ts";
import { newId } from "#shared/values/id.ts";

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export class WrongBytes extends Error {}

export const damagedOnTheWay = (): WrongBytes =>
  new WrongBytes("The file arrived damaged: its checksum differs from the announced one.");

export async function digestOf(chunks: Chunks): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}

export async function* atMost(mostBytes: number, chunks: Chunks): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes > mostBytes) throw new WrongBytes("The file is larger than was announced.");
    yield chunk;
  }
}

/** Where a file lies, in a folder, a bucket and a backup alike. */
export function placeOf(sha256: string): string {
  return `${sha256.slice(0, 2)}/${sha256}`;
}

/** The inverse of `placeOf`. Null for any other name. */
export function digestAt(place: string): string | null {
  return /^([\da-f]{2})\/(\1[\da-f]{62})$/.exec(place)?.[2] ?? null;
}

/**
 * Files by their SHA-256, and the parts that have come of those on their way. It knows nothing of who may read them.
 * A part has a name of the caller's choosing, and each node lets one request at a time work on it.
 * A stored file is never changed or removed, so a backup that lists them after it has copied the database lacks none.
 */
export abstract class FileStore {
  abstract sizeOfPart(part: string): Promise<number>;
  /** `offset` is the part's size. Whatever came before a failure stays. */
  abstract appendToPart(part: string, offset: number, chunks: Chunks): Promise<void>;
  /** Stores a complete part under its digest, durably. The part stays too, until the caller has recorded the arrival. */
  abstract keepPart(part: string, sha256: string): Promise<void>;
  abstract dropPart(part: string): Promise<void>;
  abstract partsUntouchedSince(time: Date): Promise<string[]>;
  /** How many more bytes of files there is room for. */
  abstract room(): Promise<number>;
  /** Null if the file is not here. */
  abstract sizeOf(sha256: string): Promise<number | null>;
  abstract stream(sha256: string): AsyncIterable<Uint8Array>;
  abstract list(): AsyncIterable<{ sha256: string; fileBytes: number }>;

  /** Fails as a full disk does, but while the database still has room. */
  async requireRoom(bytes: number): Promise<void> {
    if (bytes > 0 && bytes > (await this.room()))
      throw Object.assign(new Error("There is no room for this file."), { code: "ENOSPC" });
  }

  /** Resolves once the file is stored under its digest. Throws `WrongBytes` if it is not the announced file. */
  async put({ sha256, fileBytes }: Omit<FileFacts, "fileName">, chunks: Chunks): Promise<void> {
    await this.requireRoom(fileBytes);
    const part = newId();
    try {
      await this.appendToPart(part, 0, atMost(fileBytes, chunks));
      await this.keepPart(part, sha256);
    } finally {
      await this.dropPart(part);
    }
  }

  /** Of the bytes that are stored under this digest. Null if there are none. */
  async trueDigestOf(sha256: string): Promise<string | null> {
    return (await this.sizeOf(sha256)) === null ? null : digestOf(this.stream(sha256));
  }

  read(sha256: string): Promise<Uint8Array> {
    return buffer(this.stream(sha256));
  }
}
