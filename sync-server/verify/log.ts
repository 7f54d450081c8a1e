import { isDeepStrictEqual } from "node:util";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { cellOf, type Row, type Table } from "#shared/records/table.ts";
import { TABLES } from "#shared/records/tables.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";
import { orFailure, sayMissing } from "./findings.ts";
import { pagesOf } from "./pages.ts";
import { Replay } from "./replay.ts";

async function* replayLog(
  db: Database,
  workspaceId: WorkspaceId,
  head: number,
  replay: Replay,
): AsyncGenerator<string> {
  const entries = db.selectFrom("log").select(["seq", "changes"]).where("workspaceId", "=", workspaceId).orderBy("seq");
  let previous = 0;
  for await (const { seq, changes } of entries.stream()) {
    if (seq > previous + 1) yield sayMissing("Log", previous + 1, seq - 1);
    try {
      replay.apply(JSON.parse(changes));
    } catch {
      yield `Log entry ${seq} cannot be read.`;
    }
    previous = seq;
  }
  if (previous < head) yield sayMissing("Log", previous + 1, head);
  if (previous > head) yield `The log goes on after its end at entry ${head}.`;
}

/** A column that was added after the row's last change is not in the log, so there is nothing to hold it against. */
function differingColumns(table: Table, stored: Row, logged: Row): string[] {
  return Object.keys(table.columns).filter(
    (column) => column in logged && !isDeepStrictEqual(cellOf(stored, column), cellOf(logged, column)),
  );
}

async function* checkTable(rows: SqlRows, table: Table, replay: Replay): AsyncGenerator<string> {
  for await (const page of pagesOf(rows, table)) {
    for (const stored of page) {
      const logged = replay.take(table.name, stored.id);
      const columns = logged ? differingColumns(table, stored, logged) : [];
      if (!logged) yield `Row ${stored.id} of ${table.name} should not exist, by the log.`;
      if (columns.length > 0) yield `Row ${stored.id} of ${table.name} differs from the log in ${columns.join(", ")}.`;
    }
  }
  for (const id of replay.leftOver(table.name)) yield `Row ${id} of ${table.name} is missing.`;
}

/** That the log is whole, and that the books are what it adds up to. */
export async function* checkLog(db: Database, workspaceId: WorkspaceId, head: number): AsyncGenerator<string> {
  const replay = new Replay();
  try {
    yield* replayLog(db, workspaceId, head, replay);
    const rows = new SqlRows(db, workspaceId);
    for (const table of TABLES) yield* orFailure(`The table ${table.name}`, checkTable(rows, table, replay));
  } finally {
    replay.close();
  }
}
