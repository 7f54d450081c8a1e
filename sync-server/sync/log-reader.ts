import { type Expression, expressionBuilder, type SqlBool, sql } from "kysely";
import { PARTITIONS, type Partition, readablePartitions, readsExactly } from "#shared/access/policy.ts";
import type { Standing } from "#shared/access/roles.ts";
import type { Change } from "#shared/records/store.ts";
import { tableNamed } from "#shared/records/tables.ts";
import type { Cursor } from "#shared/sync/protocol.ts";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import { compiledOnce } from "../storage/compiled-once.ts";
import type { Database, Tables } from "../storage/schema.ts";

const ENTRIES_PER_READ = 1000;
const CHARS_PER_READ = 1_000_000;

export interface Entry {
  seq: number;
  mark: Id;
  changes: Change[];
}

type Patterns = Record<Partition, string>;

interface Stretch extends Patterns {
  workspaceId: WorkspaceId;
  after: number;
}

/** One for every partition, so that all readers share a query. The empty pattern matches no entry. */
function patternsFor(partitions: readonly Partition[]): Patterns {
  return Object.fromEntries(PARTITIONS.map((each) => [each, partitions.includes(each) ? `%${each}%` : ""])) as Patterns;
}

function touching(patterns: Patterns): Expression<SqlBool> {
  const eb = expressionBuilder<Tables, "log">();
  // SQLite prepares a statement again at every run if a pattern is a bare parameter.
  return eb.or(PARTITIONS.map((partition) => eb("partitions", "like", sql<string>`${patterns[partition]} || ''`)));
}

const following = (db: Database, stretch: Stretch) =>
  db
    .selectFrom("log")
    .where("workspaceId", "=", stretch.workspaceId)
    .where("seq", ">", stretch.after)
    .where(touching(stretch))
    .orderBy("seq");

const selectSizes = compiledOnce((db, stretch: Stretch) =>
  following(db, stretch)
    .select(["seq", "chars"])
    .limit(sql.lit(ENTRIES_PER_READ + 1)),
);
const selectEntries = compiledOnce((db, stretch: Stretch & { last: number }) =>
  following(db, stretch).select(["seq", "mark", "changes"]).where("seq", "<=", stretch.last),
);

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

/** The next entries as they are stored: at least one if there is any, and otherwise no more than fits one message. */
export async function storedEntriesAfter(
  db: Database,
  workspaceId: WorkspaceId,
  seq: number,
): Promise<{ entries: Pick<Tables["log"], "seq" | "mark" | "changes">[]; hasMore: boolean }> {
  const stretch = { workspaceId, after: seq, ...patternsFor(PARTITIONS) };
  const found = await selectSizes(db, stretch);
  const entries = await selectEntries(db, { ...stretch, last: endOfRead(found.slice(0, ENTRIES_PER_READ)) });
  return { entries, hasMore: entries.length < found.length };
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
  const stretch = { workspaceId, after: seq, ...patternsFor(partitions) };
  const found = await selectSizes(db, stretch);
  const sizes = found.slice(0, ENTRIES_PER_READ);
  const isReadable = (change: Change): boolean => partitions.some((own) => own === tableNamed(change.table)?.partition);
  const entries: Entry[] = [];
  let chars = 0;
  while (entries.length < sizes.length) {
    const read = { after: entries.at(-1)?.seq ?? seq, last: endOfRead(sizes.slice(entries.length)) };
    for (const entry of await selectEntries(db, { ...stretch, ...read })) {
      const changes: Change[] = JSON.parse(entry.changes).filter(isReadable);
      chars += JSON.stringify(changes).length;
      if (entries.length > 0 && chars > CHARS_PER_READ) return { entries, hasMore: true };
      entries.push({ ...entry, changes });
    }
  }
  return { entries, hasMore: entries.length < found.length };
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
    .where(touching(patternsFor(partitions)))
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
