import { mayRead } from "#shared/access/policy.ts";
import type { Standing } from "#shared/access/roles.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { Change } from "#shared/records/store.ts";
import type { Table } from "#shared/records/table.ts";
import { TABLES } from "#shared/records/tables.ts";
import type { MessageOf, Position } from "#shared/sync/protocol.ts";
import type { Database } from "../storage/schema.ts";
import { currentCursor, locate } from "./log-reader.ts";

/**
 * One page of a snapshot. Pages are read at different moments and hold no lock. The cursor is taken before the
 * first, so following the log from there repairs whatever changed in between.
 */
export async function snapshotPage(
  db: Database,
  { workspaceId, resume: asked }: MessageOf<"snapshot">,
  standing: Standing,
  rowsPerPage: number,
): Promise<MessageOf<"page">> {
  const tables: Table[] = TABLES.filter((table) => mayRead(standing, table.partition));
  const rows = new SqlRows(db, workspaceId);
  const start = tables.findIndex((table) => table.name === asked?.position.table);
  const resume = asked && start >= 0 && (await locate(db, workspaceId, standing, asked.cursor)) !== null ? asked : null;
  const cursor = resume?.cursor ?? (await currentCursor(db, workspaceId, standing));

  let totalRows: number | null = null;
  if (!resume) for (const table of tables) totalRows = (totalRows ?? 0) + (await rows.count(table));

  const changes: Change[] = [];
  let next: Position | null = null;
  for (const table of tables.slice(resume ? start : 0)) {
    const afterId = resume?.position.table === table.name ? resume.position.afterId : "";
    const page = await rows.page(table, afterId, rowsPerPage - changes.length);
    for (const row of page) changes.push({ table: table.name, id: row.id, row });
    if (changes.length === rowsPerPage) {
      next = { table: table.name, afterId: page.at(-1)?.id ?? afterId };
      break;
    }
  }
  return { type: "page", workspaceId, cursor, totalRows, changes, next };
}
