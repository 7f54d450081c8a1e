import { sql } from "kysely";
import type { Table } from "#shared/records/table.ts";
import type { CsvRows } from "#shared/sync/protocol.ts";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";

/** As PostgreSQL's COPY reads it: null is nothing, and text is always quoted. */
function cellOf(name: string, kind: Table["columns"][string]["kind"] = "text"): string {
  const text = `cast("${name}" as text)`;
  return `coalesce(${kind === "text" || kind === "json" ? `'"' || replace(${text}, '"', '""') || '"'` : text}, '')`;
}

/** The database writes each line itself, which is several times faster than making objects of its rows. */
export async function csvPage(
  db: Database,
  workspaceId: WorkspaceId,
  table: Table,
  afterId: Id,
  limit: number,
): Promise<{ csv: CsvRows; lastId: Id | undefined }> {
  const columns = ["workspaceId", ...Object.keys(table.columns)];
  const line = sql.raw(columns.map((name) => cellOf(name, table.columns[name]?.kind)).join(" || ',' || "));
  const { rows } = await sql<{ id: Id; line: string }>`
    select id, ${line} as line from ${sql.table(table.name)}
    where "workspaceId" = ${workspaceId} and id > ${afterId} order by id limit ${limit}`.execute(db);
  const text = rows.map((row) => row.line).join("\n");
  return { csv: { table: table.name, columns, rows: rows.length, text }, lastId: rows.at(-1)?.id };
}
