import { SerialQueue } from "#shared/sync/serial-queue.ts";
import type { Bucket, StoredObject } from "./bucket.ts";
import { FILES_FOLDER } from "./data-folder.ts";
import { type Chunks, damagedOnTheWay, digestAt, digestOf, FileStore, placeOf } from "./file-store.ts";

const PIECE_BYTES = 4 * 1024 * 1024;
const INCOMING = "incoming/";

interface Piece extends StoredObject {
  offset: number;
}

const nameOf = (sha256: string): string => `${FILES_FOLDER}/${placeOf(sha256)}`;

/** How far the pieces reach without a gap. */
function lengthOf(pieces: readonly Piece[]): number {
  return pieces.reduce((end, { offset, bytes }) => (offset <= end ? Math.max(end, offset + bytes) : end), 0);
}

/**
 * An object cannot be appended to, so a part is a set of pieces, each named for the bytes that it covers. Any node can
 * add the next. Pieces overlap if a node finishes a request that its sender has given up, and then hold the same bytes.
 */
export class BucketStore extends FileStore {
  readonly #bucket: Bucket;
  /** A file is put together in memory, so large ones take turns. */
  readonly #large = new SerialQueue();

  constructor(bucket: Bucket) {
    super();
    this.#bucket = bucket;
  }

  async sizeOfPart(part: string): Promise<number> {
    return lengthOf(await this.#piecesOf(part));
  }

  async appendToPart(part: string, offset: number, chunks: Chunks): Promise<void> {
    const held: Uint8Array[] = [];
    let [start, end] = [offset, offset];
    const store = async (): Promise<void> => {
      const [name, piece] = [`${INCOMING}${part}/${start}-${end}`, Buffer.concat(held.splice(0))];
      start = end;
      if (piece.length > 0) await this.#bucket.put(name, piece);
    };
    try {
      for await (const chunk of chunks) {
        held.push(chunk);
        end += chunk.length;
        if (end - start >= PIECE_BYTES) await store();
      }
    } finally {
      await store();
    }
  }

  async keepPart(part: string, sha256: string): Promise<void> {
    const pieces = await this.#piecesOf(part);
    const length = lengthOf(pieces);
    const keep = async (): Promise<void> => {
      const content = Buffer.alloc(length);
      for (const { name, offset } of pieces.filter((piece) => piece.offset < length))
        (await this.#bucket.read(name)).copy(content, offset);
      if ((await digestOf([content])) !== sha256) throw damagedOnTheWay();
      await this.#bucket.put(nameOf(sha256), content);
    };
    return length > PIECE_BYTES ? this.#large.run(keep) : keep();
  }

  async dropPart(part: string): Promise<void> {
    for (const { name } of await this.#piecesOf(part)) await this.#bucket.remove(name);
  }

  async partsUntouchedSince(time: Date): Promise<string[]> {
    const isStale = new Map<string, boolean>();
    for await (const { name, changedAt } of this.#bucket.list(INCOMING)) {
      const [, part = ""] = name.split("/");
      isStale.set(part, (isStale.get(part) ?? true) && changedAt < time);
    }
    return [...isStale].flatMap(([part, stale]) => (stale ? part : []));
  }

  async room(): Promise<number> {
    return Number.POSITIVE_INFINITY;
  }

  sizeOf(sha256: string): Promise<number | null> {
    return this.#bucket.sizeOf(nameOf(sha256));
  }

  async *stream(sha256: string): AsyncGenerator<Uint8Array> {
    yield* await this.#bucket.stream(nameOf(sha256));
  }

  async *list(): AsyncGenerator<{ sha256: string; fileBytes: number }> {
    for await (const { name, bytes } of this.#bucket.list(`${FILES_FOLDER}/`)) {
      const sha256 = digestAt(name.slice(FILES_FOLDER.length + 1));
      if (sha256) yield { sha256, fileBytes: bytes };
    }
  }

  async #piecesOf(part: string): Promise<Piece[]> {
    const folder = `${INCOMING}${part}/`;
    const pieces: Piece[] = [];
    for await (const piece of this.#bucket.list(folder))
      pieces.push({ ...piece, offset: Number.parseInt(piece.name.slice(folder.length), 10) });
    return pieces.sort((a, b) => a.offset - b.offset);
  }
}
