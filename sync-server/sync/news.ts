import { PARTITIONS, type Partition } from "#shared/access/policy.ts";
import type { MessageOf } from "#shared/sync/protocol.ts";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";
import { entriesAfter, storedEntriesAfter } from "./log-reader.ts";
import { withholdSuperseded } from "./withhold-superseded.ts";

/** What the followers at one place in the log are told next. It is encoded once, however many they are. */
export interface News {
  /** JSON objects between commas, in UTF-8. */
  changes: Buffer;
  /** Of the last entry that has something for them. */
  mark: Id | undefined;
  /** Of the last entry that was read. */
  seq: number;
  hasMore: boolean;
}

export const noNewsAt = (seq: number): News => ({ changes: Buffer.alloc(0), mark: undefined, seq, hasMore: false });

const withoutBrackets = (list: string): string => list.slice(1, -1);

export async function newsAfter(
  db: Database,
  workspaceId: WorkspaceId,
  seq: number,
  partitions: readonly Partition[],
): Promise<News> {
  // Nothing is kept from someone who reads every partition, so their entries need not be parsed.
  if (PARTITIONS.every((partition) => partitions.includes(partition))) {
    const { entries, hasMore } = await storedEntriesAfter(db, workspaceId, seq);
    const changes = Buffer.from(entries.map((entry) => withoutBrackets(entry.changes)).join());
    return { changes, mark: entries.at(-1)?.mark, seq: entries.at(-1)?.seq ?? seq, hasMore };
  }
  const { entries, hasMore } = await entriesAfter(db, workspaceId, seq, partitions);
  const kept = await withholdSuperseded(db, workspaceId, entries, partitions);
  const told = kept.filter((entry) => entry.changes.length > 0);
  const changes = Buffer.from(withoutBrackets(JSON.stringify(told.flatMap((entry) => entry.changes))));
  return { changes, mark: told.at(-1)?.mark, seq: entries.at(-1)?.seq ?? seq, hasMore };
}

const OPENING = Buffer.from('{"type":"changes","changes":[');

export type Encode = (rest: Omit<MessageOf<"changes">, "type" | "changes">) => Buffer;

/** Makes `changes` messages, as JSON in UTF-8. All followers who are owed no verdict get the same bytes. */
export function encoderOf(news: News): Encode {
  const made = new Map<string, Buffer>();
  return (rest) => {
    const ending = `],${JSON.stringify(rest).slice(1)}`;
    const message = made.get(ending) ?? Buffer.concat([OPENING, news.changes, Buffer.from(ending)]);
    made.set(ending, message);
    return message;
  };
}
