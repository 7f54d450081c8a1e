import type { IncomingMessage } from "node:http";
import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import type { UnofficialStatusCode } from "hono/utils/http-status";
import { MAX_FILE_BYTES, MAX_FILE_MB } from "#shared/files/file.ts";
import { CHUNK_TYPE, DAMAGED, NO_ROOM, TUS_VERSION } from "#shared/files/tus.ts";
import { deriveId } from "#shared/values/id.ts";
import { DAY_MS, MINUTE_MS } from "../core.ts";
import { Denied } from "../http/denied.ts";
import type { Services } from "../services.ts";
import { isDiskFull } from "../storage/disk-full.ts";
import { atMost, WrongBytes } from "../storage/file-store.ts";
import { FILE_ROUTE, type Found, findFile } from "./find-file.ts";
import { fileHasArrived } from "./receive-file.ts";
import { Turns } from "./turns.ts";

const UPLOAD_ROUTE = `${FILE_ROUTE}/upload`;
const CLEAR_EVERY_MS = 60 * MINUTE_MS;
const ABANDONED_AFTER_MS = 14 * DAY_MS;

type Exchange = Context<{ Bindings: HttpBindings }>;

interface Upload extends Found {
  part: string;
  length: number;
}

function bytesIn(c: Exchange, header: string, otherwise?: number): number {
  const text = c.req.header(header) ?? String(otherwise);
  if (!/^\d{1,15}$/.test(text)) throw new Denied(400, `The header ${header} must be a number of bytes.`);
  return Number(text);
}

/** A stream's own iterator throws away what it has buffered when the connection breaks. This one yields it. */
async function* bodyOf(request: IncomingMessage): AsyncGenerator<Uint8Array> {
  let wake = (): void => {};
  const onNews = (): void => wake();
  request.on("readable", onNews).on("close", onNews);
  try {
    for (;;) {
      const chunk: Uint8Array | null = request.read();
      if (chunk) yield chunk;
      else if (request.complete || request.destroyed) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    request.off("readable", onNews).off("close", onNews);
  }
}

/** The core of tus 1.0. There is nothing to create: an upload exists as soon as its row does. */
export function uploadRoutes(services: Services): Hono<{ Bindings: HttpBindings }> {
  const { files, logger, now } = services;
  const turns = new Turns();
  let clearedAt = 0;

  async function clearAbandoned(): Promise<void> {
    if (now().getTime() - clearedAt < CLEAR_EVERY_MS) return;
    clearedAt = now().getTime();
    for (const part of await files.partsUntouchedSince(new Date(clearedAt - ABANDONED_AFTER_MS)))
      if (!turns.isTaken(part)) await files.dropPart(part);
  }

  /** The size is the sender's word and the digest its judge, so a false size in the row blocks nobody. */
  async function uploadOf(c: Exchange): Promise<Upload> {
    const found = await findFile(c, services, "upload");
    const { userId, workspaceId, address, row } = found;
    const length = bytesIn(c, "upload-length", row.fileBytes);
    if (length === 0) throw new Denied(400, "The file is empty.");
    if (length > MAX_FILE_BYTES) throw new Denied(413, `The file is larger than ${MAX_FILE_MB} MB.`);
    return { ...found, length, part: deriveId("upload", userId, workspaceId, address.holder, address.id, `${length}`) };
  }

  /** Returns the offset. Only the row can say that nothing is missing, or the answer would betray others' files. */
  async function takeStock(c: Exchange, { workspaceId, address, row, part, length }: Upload): Promise<number> {
    if (!row.fileArrived || (await files.sizeOf(row.sha256)) !== length) {
      const offset = await files.sizeOfPart(part);
      if (offset < length) return offset;
      await files.keepPart(part, row.sha256);
      if (!(await findFile(c, services, "upload")).row.fileArrived)
        await fileHasArrived(services, workspaceId, address);
    }
    await files.dropPart(part);
    return length;
  }

  async function serve(c: Exchange, work: (upload: Upload) => Promise<Response>): Promise<Response> {
    c.header("tus-resumable", TUS_VERSION);
    const upload = await uploadOf(c);
    if (c.req.header("tus-resumable") !== TUS_VERSION)
      return c.json({ error: `Uploads use tus ${TUS_VERSION}.` }, 412, { "tus-version": TUS_VERSION });
    await clearAbandoned();
    try {
      // Looked up again, since the request before this one may have finished the upload.
      const mustWait = turns.isTaken(upload.part);
      return await turns.take(upload.part, c.env.incoming, async () => work(mustWait ? await uploadOf(c) : upload));
    } catch (error) {
      if (error instanceof WrongBytes) {
        await files.dropPart(upload.part);
        const expected = { "counterfoil-sha256": upload.row.sha256 };
        return c.json({ error: error.message }, DAMAGED as UnofficialStatusCode, expected);
      }
      if (!isDiskFull(error)) throw error;
      logger.error("The disk of the data folder is full, so files have to wait on their devices");
      return c.json({ error: "The server has no room left for this file." }, NO_ROOM);
    }
  }

  async function tellOffset(c: Exchange, upload: Upload): Promise<Response> {
    const offset = await takeStock(c, upload);
    await files.requireRoom(upload.length - offset);
    return c.body(null, 200, { "upload-offset": `${offset}`, "upload-length": `${upload.length}` });
  }

  async function append(c: Exchange, upload: Upload): Promise<Response> {
    if (c.req.header("content-type") !== CHUNK_TYPE) return c.json({ error: `Send ${CHUNK_TYPE}.` }, 415);
    const offset = await takeStock(c, upload);
    if (bytesIn(c, "upload-offset") !== offset) throw new Denied(409, `The upload continues at byte ${offset}.`);
    const missing = upload.length - offset;
    await files.requireRoom(missing);
    if (missing > 0) await files.appendToPart(upload.part, offset, atMost(missing, bodyOf(c.env.incoming)));
    return c.body(null, 204, { "upload-offset": `${missing > 0 ? await takeStock(c, upload) : offset}` });
  }

  // Hono answers HEAD with the route for GET.
  return new Hono<{ Bindings: HttpBindings }>()
    .get(UPLOAD_ROUTE, (c) => serve(c, (upload) => tellOffset(c, upload)))
    .patch(UPLOAD_ROUTE, (c) => serve(c, (upload) => append(c, upload)));
}
