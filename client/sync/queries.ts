import { type Compilable, DummyDriver, type Expression, Kysely, type SqlBool, sql } from "kysely";
import { type RecordTables, TABLES } from "#shared/records/tables.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { postgresDialect } from "./pglite-dialect.ts";

/** Builds queries over one workspace's rows. It runs nothing: `useQuery` does. */
export const books = new Kysely<RecordTables>({ dialect: postgresDialect(new DummyDriver()) });

export interface ScopedQuery {
  sql: string;
  parameters: readonly unknown[];
  tables: string[];
}

/** Hides each table behind one of the same name that holds one workspace, so that no join can mix two clients' books. */
export function scopeTo(workspaceId: WorkspaceId, query: Compilable): ScopedQuery {
  const { sql: text, parameters } = query.compile();
  const tables = TABLES.map(({ name }) => name).filter((name) => text.includes(`"${name}"`));
  const scopes = tables.map(
    (name) => `"${name}" as not materialized (select * from "${name}" where "workspaceId" = $${parameters.length + 1})`,
  );
  return {
    sql: `with ${scopes.join(", ")}${text.replace(/^(with )?/, (own) => (own ? ", " : " "))}`,
    parameters: [...parameters, workspaceId],
    tables,
  };
}

/** A search matches if each of its words does, somewhere. */
export function wordsOf(search: string): string[] {
  return search.normalize().split(/\s+/).filter(Boolean).slice(0, 8);
}

export function contains(column: string, word: string): Expression<SqlBool> {
  return sql`${sql.ref(column)} ilike ${`%${word.replace(/[\\%_]/g, "\\$&")}%`}`;
}

/** "607.80", "607,80" and "1,250" find amounts by their digits, whatever the currency's decimals. */
export function hasAmount(column: string, word: string): Expression<SqlBool> {
  if (!/^[-+]?\d[\d.,']{0,14}$/.test(word)) return sql`false`;
  const digits = Number(word.replace(/\D/g, ""));
  const cents = digits * 10 ** (2 - (/[.,](\d{1,2})$/.exec(word)?.[1]?.length ?? 0));
  return sql`abs(${sql.ref(column)}) in (${digits}, ${cents})`;
}

export function inMonth(column: string, month: string): Expression<SqlBool> {
  return sql`${sql.ref(column)} between ${`${month}-01`} and ${`${month}-31`}`;
}
