import { PlainSql } from "#shared/records/plain-sql.ts";
import type { Database, Tables } from "./schema.ts";

/** Any number of rows, for the tables that get one with every command. */
export function insertRows<Name extends "log" | "verdicts">(
  db: Database,
  table: Name,
  rows: readonly Tables[Name][],
): Promise<void> {
  return new PlainSql(db).insert({ table, columns: Object.keys(rows[0] ?? {}) }, rows, Reflect.get);
}
