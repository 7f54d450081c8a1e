import type { Generated, Kysely } from "kysely";
import { type Migration, statementsOf } from "#shared/records/migrate.ts";
import type { Id } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";

/** What nodes tell each other. It is in PostgreSQL only, and no backup holds it. Times are by the database's clock. */
interface ClusterTables {
  notices: { seq: Generated<number>; node: Id; signal: string; at: Generated<Date> };
  posts: { topic: string; node: Id; content: string; lapsesAt: Date };
}

export function clusterTables(db: Database): Kysely<ClusterTables> {
  return db as unknown as Kysely<ClusterTables>;
}

/** Append only. */
export const CLUSTER_MIGRATIONS: Migration[] = [
  statementsOf(`
    create table notices (
      seq bigint generated always as identity primary key, node text not null, signal text not null,
      at timestamptz not null default now()
    );
    create unlogged table posts (
      topic text not null, node text not null, content text not null, "lapsesAt" timestamptz not null,
      primary key (topic, node)
    );
  `),
];
