import { CompiledQuery, sql } from "kysely";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { Change } from "#shared/records/store.ts";
import type { Table } from "#shared/records/table.ts";
import type { CsvRows, Cursor, Position } from "#shared/sync/protocol.ts";
import { chunksOf, groupBy } from "#shared/values/groups.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { CopyDatabase } from "../copy/copy-schema.ts";
import { CopyInput } from "../copy/pglite-dialect.ts";

const ROWS_PER_STATEMENT = 1000;

export interface ReplicaState {
  cursor: Cursor | null;
  /** The number of record migrations that this app knew when it took the snapshot. */
  format: number;
  /** Set while a snapshot is under way. */
  snapshot: { position: Position; loadedRows: number; totalRows: number } | null;
  /** A snapshot is complete and has caught up with the log, so the rows are fit to show. */
  ready: boolean;
}

export interface ReplicaWrite {
  /** Null removes the replica. */
  state?: ReplicaState | null;
  /** Emptied first, along with their covered rows. */
  clear?: readonly Table[];
  /** Rows that the copy does not hold yet. */
  csv?: readonly CsvRows[];
  rows?: readonly Change[];
  cover?: readonly Change[];
  uncover?: readonly Change[];
}

export async function loadStates(db: CopyDatabase): Promise<Map<WorkspaceId, ReplicaState>> {
  const replicas = await db.selectFrom("replicas").selectAll().execute();
  return new Map(replicas.map(({ workspaceId, state }) => [workspaceId, JSON.parse(state)]));
}

export async function loadCovered(db: CopyDatabase, workspaceId: WorkspaceId): Promise<Change[]> {
  const covered = await db.selectFrom("coveredRows").selectAll().where("workspaceId", "=", workspaceId).execute();
  return covered.map(({ tableName, id, row }) => ({ table: tableName, id, row: JSON.parse(row) }));
}

/** One transaction, so that rows and cursor agree after any crash. */
export function writeReplica(db: CopyDatabase, workspaceId: WorkspaceId, write: ReplicaWrite): Promise<void> {
  return db.transaction().execute(async (tx) => {
    const rows = new SqlRows(tx, workspaceId);
    const uncover = tx.deleteFrom("coveredRows").where("workspaceId", "=", workspaceId);
    for (const table of write.clear ?? []) {
      await rows.clear(table);
      await uncover.where("tableName", "=", table.name).execute();
    }
    for (const { table, columns, text } of write.csv ?? []) {
      const copy = sql`copy ${sql.id(table)} (${sql.join(columns.map((name) => sql.id(name)))}) from '/dev/blob' csv`;
      await tx.executeQuery(CompiledQuery.raw(copy.compile(tx).sql, [new CopyInput(text)]));
    }
    await rows.write(write.rows ?? []);

    for (const [table, changes] of groupBy(write.uncover ?? [], (change) => change.table)) {
      for (const ids of chunksOf(
        changes.map((change) => change.id),
        ROWS_PER_STATEMENT,
      )) {
        await uncover.where("tableName", "=", table).where("id", "in", ids).execute();
      }
    }
    for (const changes of chunksOf(write.cover ?? [], ROWS_PER_STATEMENT)) {
      await tx
        .insertInto("coveredRows")
        .values(changes.map(({ table, id, row }) => ({ workspaceId, tableName: table, id, row: JSON.stringify(row) })))
        .onConflict((conflict) =>
          conflict.columns(["workspaceId", "tableName", "id"]).doUpdateSet((eb) => ({ row: eb.ref("excluded.row") })),
        )
        .execute();
    }

    if (write.state === null) await tx.deleteFrom("replicas").where("workspaceId", "=", workspaceId).execute();
    else if (write.state) {
      const state = JSON.stringify(write.state);
      await tx
        .insertInto("replicas")
        .values({ workspaceId, state })
        .onConflict((conflict) => conflict.column("workspaceId").doUpdateSet({ state }))
        .execute();
    }
  });
}
