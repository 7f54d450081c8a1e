import { PostgresAdapter, sql } from "kysely";
import { type Migration, migrate, NewerFormat } from "#shared/records/migrate.ts";
import { RECORD_MIGRATIONS } from "#shared/records/migrations/index.ts";
import { CLUSTER_MIGRATIONS } from "../cluster/tables.ts";
import { SERVER_MIGRATIONS } from "./migrations/index.ts";
import type { Database } from "./schema.ts";

export interface Format {
  /** How many migrations of each series have run. */
  versions: Record<string, number>;
  age: "empty" | "older" | "current";
}

const isPostgres = (db: Database): boolean => db.getExecutor().adapter instanceof PostgresAdapter;

function seriesOf(db: Database): Record<string, Migration[]> {
  return {
    server: SERVER_MIGRATIONS,
    records: RECORD_MIGRATIONS,
    ...(isPostgres(db) && { cluster: CLUSTER_MIGRATIONS }),
  };
}

/** Only reads. Throws if any series is from a newer release, before another could be migrated. */
export async function formatOf(db: Database): Promise<Format> {
  const table = isPostgres(db)
    ? sql`select 1 where to_regclass('formats') is not null`
    : sql`select 1 from sqlite_schema where name = 'formats'`;
  if ((await table.execute(db)).rows.length === 0) return { versions: {}, age: "empty" };
  const { rows } = await sql<{ series: string; version: number }>`select series, version from formats`.execute(db);
  const known = seriesOf(db);
  if (rows.some(({ series, version }) => version > (known[series]?.length ?? 0))) throw new NewerFormat();
  const versions = Object.fromEntries(rows.map(({ series, version }) => [series, version]));
  const isCurrent = Object.entries(known).every(([series, migrations]) => versions[series] === migrations.length);
  return { versions, age: isCurrent ? "current" : "older" };
}

export function checkIsCurrent({ age }: Format): void {
  if (age === "empty") throw new Error("This database holds no Counterfoil data.");
  if (age === "older")
    throw new Error("This data is from an older release of Counterfoil. Start the server once to update it.");
}

/** In one transaction, to this release's format or else to `versions`. */
export function migrateAll(db: Database, versions?: Format["versions"]): Promise<void> {
  return db.transaction().execute(async (tx) => {
    for (const [series, migrations] of Object.entries(seriesOf(db)))
      await migrate(tx, series, migrations.slice(0, versions ? (versions[series] ?? 0) : undefined));
  });
}
