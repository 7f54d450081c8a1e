import type { Kysely } from "kysely";
import { type Migration, migrate, statementsOf } from "#shared/records/migrate.ts";
import { RECORD_MIGRATIONS } from "#shared/records/migrations/index.ts";
import type { RecordTables } from "#shared/records/tables.ts";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import { listings } from "./listing-schema.ts";

/** The record tables hold what the user sees: the server's rows with the unsent commands' predictions on top. */
export type CopyDatabase = Kysely<
  RecordTables & {
    replicas: { workspaceId: WorkspaceId; state: string };
    shelvedIndexes: { definition: string };
    /** For each row that a prediction covers, the server's version as JSON: "null" if the server has none. */
    coveredRows: { workspaceId: WorkspaceId; tableName: string; id: Id; row: string };
  }
>;

/** Append only. */
const COPY_MIGRATIONS: Migration[] = [
  statementsOf(`
    create table replicas ("workspaceId" text primary key, state text not null);
    create table "coveredRows" (
      "workspaceId" text not null, "tableName" text not null, id text not null, "row" text not null,
      primary key ("workspaceId", "tableName", id)
    );
  `),
  listings,
  // Few transactions are unfinished at any time, so these cost a first sync next to nothing.
  statementsOf(`
    create index "openTransactions" on transactions ("workspaceId", date, id) where type is null and allocated <> amount;
    create index "uncategorizedTransactions" on transactions ("workspaceId", date) where "cashCategoryId" is null and not locked;
  `),
  statementsOf(`create table "shelvedIndexes" (definition text not null)`),
];

/** Says whether there was anything to do. */
export async function migrateCopy(db: CopyDatabase): Promise<boolean> {
  return [await migrate(db, "records", RECORD_MIGRATIONS), await migrate(db, "copy", COPY_MIGRATIONS)].includes(true);
}
