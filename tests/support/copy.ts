import { PGlite } from "@electric-sql/pglite";
import { Kysely } from "kysely";
import { migrateCopy } from "#client/copy/copy-schema.ts";
import { pgliteDialect } from "#client/copy/pglite-dialect.ts";

/** An empty copy, in memory. */
export async function emptyCopy() {
  const db = new Kysely({ dialect: pgliteDialect(await PGlite.create()) });
  await migrateCopy(db);
  return db;
}
