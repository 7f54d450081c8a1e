import type { WorkspaceId } from "#shared/values/id.ts";
import type { Signal } from "../core.ts";
import type { Database } from "../storage/schema.ts";

/** What a transaction may write: anything, or only the rows, log and notes of these workspaces. */
export type Reach = "everything" | readonly WorkspaceId[];

/** All that a node knows of the other nodes that serve the same database. */
export interface Cluster {
  /** Holds back, until `tx` ends, every transaction whose reach overlaps this one. */
  lock(tx: Database, reach: Reach): Promise<void>;
  /** The other nodes hear these signals if, and when, `tx` commits. */
  tell(tx: Database, signals: readonly Signal[]): Promise<void>;
  /** Replaces this node's post on a topic. It is for what is true only while the node runs, and lapses after `lifeMs`. */
  post(topic: string, content: unknown, lifeMs: number, signal?: Signal): Promise<void>;
  /** The contents of the other nodes' posts. */
  postsOn(topic: string): Promise<unknown[]>;
  leave(): Promise<void>;
}

/** SQLite serves one node, and runs one transaction at a time by itself. */
export const ALONE: Cluster = {
  lock: async () => {},
  tell: async () => {},
  post: async () => {},
  postsOn: async () => [],
  leave: async () => {},
};
