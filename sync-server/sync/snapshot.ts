import { mayRead } from "#shared/access/policy.ts";
import type { Standing } from "#shared/access/roles.ts";
import { RECORD_MIGRATIONS } from "#shared/records/migrations/index.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { Change } from "#shared/records/store.ts";
import type { Table } from "#shared/records/table.ts";
import { TABLES } from "#shared/records/tables.ts";
import type { CsvRows, MessageOf, Position } from "#shared/sync/protocol.ts";
import type { Id } from "#shared/values/id.ts";
import { readFact } from "../storage/facts.ts";
import type { Database } from "../storage/schema.ts";
import { csvPage } from "./csv-page.ts";
import { currentCursor, locate } from "./log-reader.ts";

/**
 * One page of a snapshot. Pages are read at different moments and hold no lock. The cursor is taken before the
 * first, so following the log from there repairs whatever changed in between.
 */
export async function snapshotPage(
  db: Database,
  { workspaceId, resume: asked, csvFormat }: MessageOf<"snapshot">,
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
  // COPY cannot pass over a column that it does not know, so a device of another release gets its rows one by one.
  const csv: CsvRows[] | undefined = csvFormat === RECORD_MIGRATIONS.length ? [] : undefined;
  let room = rowsPerPage;

  /** Returns the last row's id. */
  async function add(table: Table, afterId: Id): Promise<Id | undefined> {
    if (csv) {
      const page = await csvPage(db, workspaceId, table, afterId, room);
      if (page.lastId) csv.push(page.csv);
      room -= page.csv.rows;
      return page.lastId;
    }
    const page = await rows.page(table, afterId, room);
    for (const row of page) changes.push({ table: table.name, id: row.id, row });
    room -= page.length;
    return page.at(-1)?.id;
  }

  let next: Position | null = null;
  for (const table of tables.slice(resume ? start : 0)) {
    const afterId = await add(table, resume?.position.table === table.name ? resume.position.afterId : "");
    if (afterId && room === 0) {
      next = { table: table.name, afterId };
      break;
    }
  }
  const restoredTo = resume ? undefined : await readFact(db, "restoredTo");
  return { type: "page", workspaceId, cursor, totalRows, restoredTo, changes, csv, next };
}
