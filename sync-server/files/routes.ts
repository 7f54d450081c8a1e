import { type Context, Hono } from "hono";
import { may, mayRead } from "#shared/access/policy.ts";
import type { FileRow } from "#shared/files/file.ts";
import { FILE_HOLDERS, type FileAddress, fileAddressSchema } from "#shared/files/holders.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { idSchema, type WorkspaceId } from "#shared/values/id.ts";
import { requireSession } from "../auth/cookie.ts";
import { Denied, notFound } from "../http/denied.ts";
import { standingOf } from "../membership/standing.ts";
import type { Services } from "../services.ts";
import { WrongBytes } from "../storage/file-store.ts";
import { fileHasArrived } from "./receive-file.ts";

const PATH = "/workspaces/:workspaceId/files/:holder/:id";
const pathSchema = fileAddressSchema.extend({ workspaceId: idSchema });

interface Found {
  workspaceId: WorkspaceId;
  address: FileAddress;
  row: FileRow;
}

/** RFC 8187: only these characters stand for themselves, so a name cannot break out of the header. */
function attachment(fileName: string): string {
  const escaped = encodeURIComponent(fileName).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return `attachment; filename*=UTF-8''${escaped}`;
}

export function fileRoutes(services: Services): Hono {
  let accessChanges = 0;
  for (const signal of ["accessChanged", "sessionEnded"] as const) services.signals.on(signal, () => accessChanges++);

  async function find(c: Context, purpose: "download" | "upload"): Promise<Found> {
    const { userId } = await requireSession(c, services);
    const path = pathSchema.safeParse(c.req.param());
    if (!path.success) throw notFound();
    const { workspaceId, ...address } = path.data;
    const { table, upload } = FILE_HOLDERS[address.holder];
    const standing = await standingOf(services.db, workspaceId, userId);
    const allowed = purpose === "upload" ? may(standing, upload) : mayRead(standing, table.partition);
    const row = allowed && (await new Draft(new SqlRows(services.db, workspaceId)).get(table, address.id));
    if (!row) throw notFound();
    return { workspaceId, address, row };
  }

  // Opened on the first read: the body of an answer to HEAD is never read, and so would never be closed.
  async function* contentOf(c: Context, { sha256 }: FileRow): AsyncGenerator<Uint8Array> {
    let checkedAt = -1;
    for await (const chunk of services.files.stream(sha256)) {
      // A download that is under way stops when its right ends.
      while (checkedAt !== accessChanges) {
        checkedAt = accessChanges;
        await find(c, "download");
      }
      yield chunk;
    }
  }

  return new Hono()
    .put(PATH, async (c) => {
      const { workspaceId, address, row } = await find(c, "upload");
      try {
        await services.files.put(row, c.req.raw.body ?? []);
      } catch (error) {
        throw error instanceof WrongBytes ? new Denied(400, error.message) : error;
      }
      await find(c, "upload");
      if (!row.fileArrived) await fileHasArrived(services, workspaceId, address);
      return c.json({});
    })
    .get(PATH, async (c) => {
      const { row } = await find(c, "download");
      if (!row.fileArrived) throw new Denied(409, "This file is still on its way from the device that uploaded it.");
      // Always a download of plain bytes, so that nothing uploaded ever runs in the app's origin.
      return c.body(ReadableStream.from(contentOf(c, row)), 200, {
        "content-type": "application/octet-stream",
        "content-length": String(row.fileBytes),
        "content-disposition": attachment(row.fileName),
      });
    });
}
