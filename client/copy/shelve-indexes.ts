import { sql } from "kysely";
import type { CopyDatabase } from "./copy-schema.ts";

const LARGE_TABLES = ["documents", "invoices", "lines", "transactions", "auditEntries"];
const LARGE_SNAPSHOT_ROWS = 20_000;

/**
 * Building an index once is several times faster than adding each row to it. So before a snapshot that is most of what
 * the copy will hold, the indexes are dropped and their definitions kept. Queries are right meanwhile, only slower.
 * Says whether it did that.
 */
export async function shelveIndexes(db: CopyDatabase, comingRows: number): Promise<boolean> {
  if (comingRows < LARGE_SNAPSHOT_ROWS) return false;
  return db.transaction().execute(async (tx) => {
    const { rows: indexes } = await sql<{ name: string; definition: string }>`
      with large as (select oid, reltuples from pg_class where relname = any(${LARGE_TABLES}))
      select indexrelid::regclass::text as name, pg_get_indexdef(indexrelid) as definition from pg_index
      where indrelid in (select oid from large) and not indisunique
        and 2 * (select sum(reltuples) from large) < ${comingRows}`.execute(tx);
    if (indexes.length === 0) return false;
    await tx
      .insertInto("shelvedIndexes")
      .values(indexes.map(({ definition }) => ({ definition })))
      .execute();
    await sql.raw(`drop index ${indexes.map(({ name }) => name).join(", ")}`).execute(tx);
    return true;
  });
}

export async function restoreIndexes(db: CopyDatabase): Promise<void> {
  const shelved = await db.selectFrom("shelvedIndexes").selectAll().execute();
  // Building an index records its table's size. It would then not count as grown, and be left without statistics.
  if (shelved.length > 0) await sql`analyze ${sql.join(LARGE_TABLES.map((name) => sql.table(name)))}`.execute(db);
  for (const { definition } of shelved) {
    await db.transaction().execute(async (tx) => {
      const taken = await tx.deleteFrom("shelvedIndexes").where("definition", "=", definition).executeTakeFirst();
      if (taken.numDeletedRows > 0) await sql.raw(definition).execute(tx);
    });
  }
}
