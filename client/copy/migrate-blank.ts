import type { PGliteInterface } from "@electric-sql/pglite";
import { Kysely } from "kysely";
import { migrateCopy } from "./copy-schema.ts";
import { pgliteDialect } from "./pglite-dialect.ts";

/** Called by the build, in client/blank-copy.js. */
export function migrateBlank(pg: PGliteInterface): Promise<boolean> {
  return migrateCopy(new Kysely({ dialect: pgliteDialect(pg) }));
}
