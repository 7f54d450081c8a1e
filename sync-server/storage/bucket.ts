import http, { type ClientRequest, type IncomingMessage } from "node:http";
import https, { type RequestOptions } from "node:https";
import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { type BucketItem, Client } from "minio";
import { bucketAddress } from "./bucket-address.ts";

const SILENCE_MS = 60_000;
const TRIES = 4;

export interface StoredObject {
  name: string;
  bytes: number;
  changedAt: Date;
}

/** The client sets no time limit of its own, and would wait for a dead server for ever. */
function impatient(transport: typeof http | typeof https): Pick<typeof http, "request"> {
  function request(options: RequestOptions, answer: (response: IncomingMessage) => void): ClientRequest {
    const sent = transport.request({ ...options, timeout: SILENCE_MS }, answer);
    return sent.on("timeout", () => sent.destroy(new Error("The file storage did not answer.")));
  }
  return { request: request as typeof http.request };
}

/** A connection that was kept open may have been closed by the other side just as it is used again. */
const wasClosed = (error: unknown): boolean => ["ECONNRESET", "EPIPE"].includes(Reflect.get(Object(error), "code"));

/** Every request that is made here is harmless to repeat. */
function persist<Result>(request: () => Promise<Result>, tries = TRIES): Promise<Result> {
  return request().catch((error: unknown) =>
    tries > 1 && wasClosed(error) ? persist(request, tries - 1) : Promise.reject(error),
  );
}

/** The objects under one prefix of an S3-compatible bucket. An object is there whole or not at all. */
export class Bucket {
  readonly #client: Client;
  readonly #name: string;
  readonly #prefix: string;

  private constructor(url: string) {
    const { name, prefix, ...options } = bucketAddress(url);
    this.#client = new Client({ ...options, transport: impatient(options.useSSL ? https : http) });
    this.#name = name;
    this.#prefix = prefix;
  }

  static async open(url: string): Promise<Bucket> {
    const bucket = new Bucket(url);
    const exists = await persist(() => bucket.#client.bucketExists(bucket.#name)).catch(
      (error: NodeJS.ErrnoException) => {
        throw new Error(`The bucket ${bucket.#name} cannot be used: ${error.message || error.code}.`);
      },
    );
    if (!exists) throw new Error(`There is no bucket ${bucket.#name}. Create it first, with no public access.`);
    return bucket;
  }

  async put(name: string, content: Buffer): Promise<void> {
    await persist(() => this.#client.putObject(this.#name, this.#prefix + name, content));
  }

  /** Null if there is no such object. */
  sizeOf(name: string): Promise<number | null> {
    return persist(() => this.#client.statObject(this.#name, this.#prefix + name)).then(
      ({ size }) => size,
      (error: NodeJS.ErrnoException) =>
        ["NotFound", "NoSuchKey"].includes(error.code ?? "") ? null : Promise.reject(error),
    );
  }

  stream(name: string): Promise<Readable> {
    return persist(() => this.#client.getObject(this.#name, this.#prefix + name));
  }

  async read(name: string): Promise<Buffer> {
    return buffer(await this.stream(name));
  }

  remove(name: string): Promise<void> {
    return persist(() => this.#client.removeObject(this.#name, this.#prefix + name));
  }

  /** In the order of their names. */
  async *list(start: string): AsyncGenerator<StoredObject> {
    for (let [after, tries] = ["", TRIES]; ; ) {
      const items: AsyncIterable<BucketItem> = this.#client.listObjectsV2(
        this.#name,
        this.#prefix + start,
        true,
        after,
      );
      try {
        for await (const item of items) {
          if (!item.name) continue;
          [after, tries] = [item.name, TRIES];
          yield { name: item.name.slice(this.#prefix.length), bytes: item.size, changedAt: item.lastModified };
        }
        return;
      } catch (error) {
        if (--tries === 0 || !wasClosed(error)) throw error;
      }
    }
  }
}
