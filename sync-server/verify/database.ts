import { sql } from "kysely";
import type { Database } from "../storage/schema.ts";

export async function* checkDatabase(db: Database): AsyncGenerator<string> {
  const integrity = await sql<{ integrity_check: string }>`pragma integrity_check`.execute(db);
  for (const { integrity_check: finding } of integrity.rows)
    if (finding !== "ok") yield `SQLite finds damage: ${finding.replaceAll("\n", " ")}`;

  const orphans = await sql<{ table: string; parent: string; n: number }>`
    select "table", parent, count(*) as n from pragma_foreign_key_check group by 1, 2`.execute(db);
  for (const { table, parent, n } of orphans.rows)
    yield `The table ${table} refers to a missing row of ${parent}, in ${n} of its rows.`;
}
