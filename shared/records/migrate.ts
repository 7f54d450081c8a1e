import { type Kysely, type QueryExecutorProvider, sql } from "kysely";

export type Migration = (db: QueryExecutorProvider) => Promise<void>;

export class NewerFormat extends Error {
  constructor() {
    super("This data was written by a newer release of Counterfoil. Update Counterfoil to open it.");
  }
}

/**
 * Brings one numbered series of migrations up to date: migration n is `migrations[n - 1]`. Says if any ran.
 * Kysely's own migrator leaves SQLite without a transaction, and a half-run migration there cannot be run again.
 */
export async function migrate<Tables>(db: Kysely<Tables>, series: string, migrations: Migration[]): Promise<boolean> {
  const run = async (tx: Kysely<Tables>): Promise<boolean> => {
    await sql`create table if not exists formats (series text primary key, version integer not null)`.execute(tx);
    const found = await sql<{ version: number }>`select version from formats where series = ${series}`.execute(tx);
    const version = found.rows[0]?.version ?? 0;
    if (version > migrations.length) throw new NewerFormat();
    if (version === migrations.length) return false;
    for (const migration of migrations.slice(version)) await migration(tx);
    await sql`
      insert into formats values (${series}, ${migrations.length})
      on conflict (series) do update set version = excluded.version`.execute(tx);
    return true;
  };
  return db.isTransaction ? run(db) : db.transaction().execute(run);
}

/** A migration from plain SQL that SQLite and PostgreSQL both accept. */
export function statementsOf(script: string): Migration {
  return async (db) => {
    for (const statement of script.split(";").filter((part) => part.trim())) await sql.raw(statement).execute(db);
  };
}
