import { isDeepStrictEqual } from "node:util";
import { sql } from "kysely";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { cellOf, type Row, type Table } from "#shared/records/table.ts";
import { TABLES } from "#shared/records/tables.ts";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";
import { orFailure, sayMissing } from "./findings.ts";
import { pagesOf } from "./pages.ts";

export async function* checkSequence(db: Database, workspaceId: WorkspaceId, head: number): AsyncGenerator<string> {
  const entries = db
    .selectFrom("log")
    .select(["seq", sql<number>`json_valid(changes)`.as("isReadable")])
    .where("workspaceId", "=", workspaceId)
    .orderBy("seq");
  let previous = 0;
  for await (const { seq, isReadable } of entries.stream()) {
    if (seq > previous + 1) yield sayMissing("Log", previous + 1, seq - 1);
    if (!isReadable) yield `Log entry ${seq} cannot be read.`;
    previous = seq;
  }
  if (previous < head) yield sayMissing("Log", previous + 1, head);
  if (previous > head) yield `The log goes on after its end at entry ${head}.`;
}

/** Into a temporary table, which SQLite keeps on disk: the last version of each row, or null for one that was deleted. */
async function replay(db: Database, workspaceId: WorkspaceId): Promise<void> {
  await sql`create temp table if not exists replayed (name text, id text, row text, primary key (name, id))`.execute(
    db,
  );
  await sql`delete from replayed`.execute(db);
  await sql`
    insert or replace into replayed
    select value ->> 'table', value ->> 'id', value ->> 'row'
    from log, json_each(iif(json_valid(changes), changes, '[]'))
    where "workspaceId" = ${workspaceId} order by seq, key`.execute(db);
}

/** A column that was added after the row's last change is not in the log, so there is nothing to hold it against. */
function differingColumns(table: Table, stored: Row, logged: Row): string[] {
  return Object.keys(table.columns).filter(
    (column) => column in logged && !isDeepStrictEqual(cellOf(stored, column), cellOf(logged, column)),
  );
}

/** Against the log as `replay` has left it. */
async function* checkTable(db: Database, workspaceId: WorkspaceId, table: Table): AsyncGenerator<string> {
  for await (const page of pagesOf(new SqlRows(db, workspaceId), table)) {
    const { rows } = await sql<{ id: Id; row: string | null }>`
      select id, row from replayed where name = ${table.name} and id in (${sql.join(page.map(({ id }) => id))})`.execute(
      db,
    );
    const logged = new Map(rows.map(({ id, row }) => [id, row]));
    for (const stored of page) {
      const text = logged.get(stored.id);
      const columns = text ? differingColumns(table, stored, JSON.parse(text)) : [];
      if (!text) yield `Row ${stored.id} of ${table.name} should not exist, by the log.`;
      if (columns.length > 0) yield `Row ${stored.id} of ${table.name} differs from the log in ${columns.join(", ")}.`;
    }
  }
  const absent = db.selectFrom(
    sql<{ id: Id }>`(
      select id from replayed where name = ${table.name} and row is not null
      except select id from ${sql.table(table.name)} where "workspaceId" = ${workspaceId})`.as("absent"),
  );
  for await (const { id } of absent.select("id").stream()) yield `Row ${id} of ${table.name} is missing.`;
}

export async function* checkRows(db: Database, workspaceId: WorkspaceId): AsyncGenerator<string> {
  await replay(db, workspaceId);
  for (const table of TABLES) yield* orFailure(`The table ${table.name}`, checkTable(db, workspaceId, table));
}
