import type { Change } from "#shared/records/store.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import type { QueryText } from "../queries/books.ts";
import type { ConnectionState } from "./connection.ts";
import type { WorkspaceStatus } from "./engine.ts";
import type { Transfer } from "./transfers.ts";

export interface EngineStatus {
  connection: ConnectionState;
  /** Every workspace that syncs has all that the server has. */
  isCaughtUp: boolean;
  workspaces: Record<WorkspaceId, WorkspaceStatus>;
}

export interface QueryQuestion extends QueryText {
  type: "query";
  /** The user is waiting for it, unless it is the `refresh` of rows that are shown, or for `later`. */
  urgency?: "now" | "refresh" | "later";
}

export type ChangedIds = Partial<Record<string, Id[]>>;

export function idsByTable(changes: readonly Change[]): ChangedIds {
  const byTable = groupBy(changes, ({ table }) => table);
  return Object.fromEntries([...byTable].map(([table, own]) => [table, own.map(({ id }) => id)]));
}

/** Questions only read. All writes go through the outbox, so a question can safely be asked again of the next leader. */
export type Question =
  | QueryQuestion
  | { type: "notes"; workspaceId: WorkspaceId }
  /** Is answered when the copy shows the effects of all that is in the outbox. */
  | { type: "predicted" };

/** On the user's channel, which all their tabs and the engine hear. */
export type ChannelMessage =
  | { type: "tabOpened" }
  | { type: "outboxChanged" }
  | { type: "reconnect" }
  | { type: "ask"; replyTo: string; id: number; question: Question }
  | { type: "withdraw"; replyTo: string; id: number }
  | { type: "engineStarted" }
  | { type: "status"; status: EngineStatus }
  | { type: "transfer"; transfer: Transfer }
  /** Without `ids` if there are too many to name. */
  | { type: "rowsChanged"; workspaceId: WorkspaceId; tables: string[]; ids?: ChangedIds }
  | { type: "notesChanged"; workspaceId: WorkspaceId; update: Uint8Array }
  | { type: "notesReset"; workspaceId: WorkspaceId };

/** On the asking tab's own channel. */
export type Reply = { id: number; answer: unknown } | { id: number; error: string };

/** From a tab to the worker that it has made. */
export interface WorkerOrder {
  userId: string;
  rebuild: boolean;
}

/** From a worker to its tab. After `failed` the worker is spent. */
export type WorkerReport = { type: "started" } | { type: "failed"; cause: string; copyIsAtFault: boolean };
