import { type Expression, expressionBuilder, type SqlBool } from "kysely";
import { type Partition, readablePartitions, readsExactly } from "#shared/access/policy.ts";
import type { Standing } from "#shared/access/roles.ts";
import type { Change } from "#shared/records/store.ts";
import { tableNamed } from "#shared/records/tables.ts";
import type { Cursor } from "#shared/sync/protocol.ts";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import type { Database, Tables } from "../storage/schema.ts";

const ENTRIES_PER_READ = 1000;
const CHARS_PER_READ = 1_000_000;

export interface Entry {
  seq: number;
  mark: Id;
  changes: Change[];
}

function touching(partitions: readonly Partition[]): Expression<SqlBool> {
  const eb = expressionBuilder<Tables, "log">();
  return eb.or(partitions.map((partition) => eb("partitions", "like", `%${partition}%`)));
}

/**
 * The next entries that touch `partitions`, whole: at least one if there is any, and otherwise no more than fits
 * one message. Other entries do not count, or the places where messages end would give them away.
 */
export async function entriesAfter(
  db: Database,
  workspaceId: WorkspaceId,
  seq: number,
  partitions: readonly Partition[],
): Promise<{ entries: Entry[]; hasMore: boolean }> {
  const following = db
    .selectFrom("log")
    .where("workspaceId", "=", workspaceId)
    .where("seq", ">", seq)
    .where(touching(partitions))
    .orderBy("seq");
  const sizes = await following
    .select(["seq", "chars"])
    .limit(ENTRIES_PER_READ + 1)
    .execute();
  let chars = 0;
  let last = seq;
  for (const entry of sizes.slice(0, ENTRIES_PER_READ)) {
    if (chars > 0 && chars + entry.chars > CHARS_PER_READ) break;
    chars += entry.chars;
    last = entry.seq;
  }
  const entries = await following.select(["seq", "mark", "changes"]).where("seq", "<=", last).execute();
  return {
    entries: entries.map((entry) => ({ ...entry, changes: JSON.parse(entry.changes) })),
    hasMore: entries.length < sizes.length,
  };
}

/** What a reader of `partitions` is told of these entries. Of an entry with nothing for them, not even its mark. */
export function visiblePart(
  entries: readonly Entry[],
  partitions: readonly Partition[],
): { changes: Change[]; mark: Id | undefined } {
  const isVisible = (change: Change): boolean => partitions.some((own) => own === tableNamed(change.table)?.partition);
  return {
    changes: entries.flatMap((entry) => entry.changes.filter(isVisible)),
    mark: entries.findLast((entry) => entry.changes.some(isVisible))?.mark,
  };
}

async function epochOf(db: Database, workspaceId: WorkspaceId): Promise<Id> {
  const workspace = db.selectFrom("workspaces").select("epoch").where("id", "=", workspaceId);
  return (await workspace.executeTakeFirstOrThrow()).epoch;
}

/** The cursor of someone who has seen everything that they may. */
export async function currentCursor(db: Database, workspaceId: WorkspaceId, standing: Standing): Promise<Cursor> {
  const partitions = readablePartitions(standing);
  const last = await db
    .selectFrom("log")
    .select("mark")
    .where("workspaceId", "=", workspaceId)
    .where(touching(partitions))
    .orderBy("seq", "desc")
    .limit(1)
    .executeTakeFirst();
  return { epoch: await epochOf(db, workspaceId), mark: last?.mark ?? null, partitions };
}

/**
 * Where a cursor stands in the log. Null if the device needs a new snapshot: its partitions have changed, the epoch has,
 * or it has seen an entry that this log lacks, as it has after the server's folder was put back from a copy.
 */
export async function locate(
  db: Database,
  workspaceId: WorkspaceId,
  standing: Standing,
  cursor: Cursor,
): Promise<number | null> {
  if (!readsExactly(standing, cursor.partitions) || cursor.epoch !== (await epochOf(db, workspaceId))) return null;
  if (cursor.mark === null) return 0;
  const entry = db
    .selectFrom("log")
    .select("seq")
    .where("workspaceId", "=", workspaceId)
    .where("mark", "=", cursor.mark);
  return (await entry.executeTakeFirst())?.seq ?? null;
}
