import type { Cluster } from "../cluster/cluster.ts";
import type { Core } from "../core.ts";
import type { FileStore } from "./file-store.ts";
import type { Keys } from "./keys.ts";
import type { Database } from "./schema.ts";

/** `serve` makes whatever is missing. The others need a firm that is there, and may run beside its server. */
export type Purpose = "serve" | "write" | "read";

/** Where a firm is kept: SQLite and a folder, or PostgreSQL and a bucket. */
export interface Storage {
  db: Database;
  files: FileStore;
  /** Makes those that are missing. */
  openKeys(): Promise<Keys>;
  /** Shows `read` the database as it is at one moment. A running server does not wait for it. */
  atOneMoment<Result>(read: (db: Database) => Promise<Result>): Promise<Result>;
  /** Writes the database, as it is at one moment and in the format that it has, to a new SQLite file. */
  copyTo(path: string): Promise<void>;
  /** Runs `task` while no other upkeep does. It is given a function that throws if a server is running elsewhere. */
  upkeep<Result>(task: (lockOutServers: () => Promise<void>) => Promise<Result>): Promise<Result>;
  /** What the database's own checks find. */
  findDamage(db: Database): Promise<string[]>;
  joinCluster(core: Pick<Core, "signals" | "logger">): Promise<Cluster>;
}
