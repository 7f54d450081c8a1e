import type { Context } from "hono";
import { may, mayRead } from "#shared/access/policy.ts";
import { deliveries } from "#shared/bank/tables.ts";
import type { FileRow } from "#shared/files/file.ts";
import { FILE_HOLDERS, type FileAddress, fileAddressSchema } from "#shared/files/holders.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { idSchema, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import { requireSession } from "../auth/cookie.ts";
import { notFound } from "../http/denied.ts";
import { standingOf } from "../membership/standing.ts";
import type { Services } from "../services.ts";

export const FILE_ROUTE = "/workspaces/:workspaceId/files/:holder/:id";
const pathSchema = fileAddressSchema.extend({ workspaceId: idSchema });

export interface Found {
  userId: UserId;
  workspaceId: WorkspaceId;
  address: FileAddress;
  row: FileRow;
}

/** The row that a request names, if its sender has the right just now. */
export async function findFile(c: Context, services: Services, purpose: "download" | "upload"): Promise<Found> {
  const { userId } = await requireSession(c, services);
  const path = pathSchema.safeParse(c.req.param());
  if (!path.success) throw notFound();
  const { workspaceId, ...address } = path.data;
  const { table, upload } = FILE_HOLDERS[address.holder];
  const standing = await standingOf(services.db, workspaceId, userId);
  const allowed = purpose === "upload" ? may(standing, upload) : mayRead(standing, table.partition);
  const store = new Draft(new SqlRows(services.db, workspaceId));
  const row = allowed && (await store.get(table, address.id));
  if (!row) throw notFound();
  // An upload's answers give away the file's size and digest, which of those who cannot read the row only its sender knows.
  if (!mayRead(standing, table.partition) && (await store.get(deliveries, row.id))?.sentBy !== userId) throw notFound();
  return { userId, workspaceId, address, row };
}
