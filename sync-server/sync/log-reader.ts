import { type Expression, expressionBuilder, type SqlBool } from "kysely";
import { PARTITIONS, type Partition, readablePartitions, readsExactly } from "#shared/access/policy.ts";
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

function within(changes: readonly Change[], partitions: readonly Partition[]): Change[] {
  return changes.filter((change) => partitions.some((own) => own === tableNamed(change.table)?.partition));
}

/** The last of these entries that fits one read. It is at least the first. */
function endOfRead(sizes: readonly { seq: number; chars: number }[]): number {
  let chars = 0;
  let last = 0;
  for (const entry of sizes) {
    if (chars > 0 && chars + entry.chars > CHARS_PER_READ) break;
    chars += entry.chars;
    last = entry.seq;
  }
  return last;
}

/**
 * The next entries that touch `partitions`, each with all its changes in them: at least one if there is any, and
 * otherwise no more than fits one message. Other entries and changes do not count, or the places where messages end
 * would give them away.
 */
export async function entriesAfter(
  db: Database,
  workspaceId: WorkspaceId,
  seq: number,
  partitions: readonly Partition[],
): Promise<{ entries: Entry[]; hasMore: boolean }> {
  const following = (after: number) =>
    db
      .selectFrom("log")
      .where("workspaceId", "=", workspaceId)
      .where("seq", ">", after)
      .where(touching(partitions))
      .orderBy("seq");
  const found = await following(seq)
    .select(["seq", "chars"])
    .limit(ENTRIES_PER_READ + 1)
    .execute();
  const sizes = found.slice(0, ENTRIES_PER_READ);
  const seesAll = PARTITIONS.every((partition) => partitions.includes(partition));
  const entries: Entry[] = [];
  let chars = 0;
  do {
    const read = following(entries.at(-1)?.seq ?? seq).where("seq", "<=", endOfRead(sizes.slice(entries.length)));
    for (const entry of await read.select(["seq", "mark", "changes"]).execute()) {
      const changes = within(JSON.parse(entry.changes), partitions);
      chars += seesAll ? entry.changes.length : JSON.stringify(changes).length;
      if (entries.length > 0 && chars > CHARS_PER_READ) return { entries, hasMore: true };
      entries.push({ ...entry, changes });
    }
  } while (!seesAll && entries.length < sizes.length);
  return { entries, hasMore: entries.length < found.length };
}

/** What a reader of `partitions` is told of these entries. Of an entry with nothing for them, not even its mark. */
export function visiblePart(
  entries: readonly Entry[],
  partitions: readonly Partition[],
): { changes: Change[]; mark: Id | undefined } {
  return {
    changes: entries.flatMap((entry) => within(entry.changes, partitions)),
    mark: entries.findLast((entry) => within(entry.changes, partitions).length > 0)?.mark,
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
