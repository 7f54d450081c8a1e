import { type Context, Hono } from "hono";
import type { FileRow } from "#shared/files/file.ts";
import { Denied } from "../http/denied.ts";
import type { Services } from "../services.ts";
import { WrongBytes } from "../storage/file-store.ts";
import { FILE_ROUTE, findFile } from "./find-file.ts";
import { fileHasArrived } from "./receive-file.ts";
import { uploadRoutes } from "./upload-routes.ts";

/** RFC 8187: only these characters stand for themselves, so a name cannot break out of the header. */
function attachment(fileName: string): string {
  const escaped = encodeURIComponent(fileName).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename*=UTF-8''${escaped}`;
}

export function fileRoutes(services: Services): Hono {
  let accessChanges = 0;
  for (const signal of ["accessChanged", "sessionEnded"] as const) services.signals.on(signal, () => accessChanges++);

  // Opened on the first read: the body of an answer to HEAD is never read, and so would never be closed.
  async function* contentOf(c: Context, { sha256 }: FileRow): AsyncGenerator<Uint8Array> {
    let checkedAt = -1;
    for await (const chunk of services.files.stream(sha256)) {
      // A download that is under way stops when its right ends.
      while (checkedAt !== accessChanges) {
        checkedAt = accessChanges;
        await findFile(c, services, "download");
      }
      yield chunk;
    }
  }

  return new Hono()
    .route("/", uploadRoutes(services))
    .put(FILE_ROUTE, async (c) => {
      const { workspaceId, address, row } = await findFile(c, services, "upload");
      try {
        await services.files.put(row, c.req.raw.body ?? []);
      } catch (error) {
        throw error instanceof WrongBytes ? new Denied(400, error.message) : error;
      }
      await findFile(c, services, "upload");
      if (!row.fileArrived) await fileHasArrived(services, workspaceId, address);
      return c.json({});
    })
    .get(FILE_ROUTE, async (c) => {
      const { row } = await findFile(c, services, "download");
      if (!row.fileArrived) throw new Denied(409, "This file is still on its way from the device that uploaded it.");
      const bytes = await services.files.sizeOf(row.sha256);
      if (bytes === null) {
        services.logger.error({ sha256: row.sha256 }, "A stored file is missing");
        throw new Denied(410, "This file is missing from the server. Whoever runs it can restore it from a backup.");
      }
      // Always a download of plain bytes, so that nothing uploaded ever runs in the app's origin.
      return c.body(ReadableStream.from(contentOf(c, row)), 200, {
        "content-type": "application/octet-stream",
        "content-length": String(bytes),
        "content-disposition": attachment(row.fileName),
      });
    });
}
