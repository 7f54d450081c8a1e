import type { WorkspaceId } from "#shared/values/id.ts";
import type { ConnectionState } from "./connection.ts";
import type { WorkspaceStatus } from "./engine.ts";
import type { Transfer } from "./transfers.ts";

export interface EngineStatus {
  connection: ConnectionState;
  /** Every workspace that syncs has all that the server has. */
  isCaughtUp: boolean;
  workspaces: Record<WorkspaceId, WorkspaceStatus>;
}

/** Questions only read. All writes go through the outbox, so a question can safely be asked again of the next leader. */
export type Question =
  { type: "query"; sql: string; parameters: readonly unknown[] } | { type: "notes"; workspaceId: WorkspaceId };

/** On the user's channel, which all their tabs and the engine hear. */
export type ChannelMessage =
  | { type: "tabOpened" }
  | { type: "outboxChanged" }
  | { type: "reconnect" }
  | { type: "ask"; replyTo: string; id: number; question: Question }
  | { type: "engineStarted" }
  | { type: "status"; status: EngineStatus }
  | { type: "transfer"; transfer: Transfer }
  | { type: "rowsChanged"; workspaceId: WorkspaceId; tables: string[] }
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
