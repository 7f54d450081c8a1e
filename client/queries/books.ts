import {
  type Compilable,
  DummyDriver,
  type Expression,
  Kysely,
  type SelectQueryBuilder,
  type SqlBool,
  sql,
} from "kysely";
import { type RecordTables, TABLES } from "#shared/records/tables.ts";
import type { Month } from "#shared/values/date.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { LISTING_NAMES, LISTING_SOURCES, type Listing, type ListingTables, storedName } from "../copy/listings.ts";
import { postgresDialect } from "../copy/pglite-dialect.ts";

/** Builds queries over one workspace's rows. It runs nothing: `useQuery` does. */
export const books = new Kysely<RecordTables & ListingTables>({ dialect: postgresDialect(new DummyDriver()) });

export interface QueryText {
  sql: string;
  parameters: readonly unknown[];
  /** The same query over stored listings, for when the workspace's are filled. */
  shortcut?: { sql: string; workspaceId: WorkspaceId; listings: Listing[] };
}

export interface ScopedQuery extends QueryText {
  /** A change to any of these may change its rows. */
  tables: string[];
}

/** The record tables that a query names. */
export function tablesIn(text: string): string[] {
  return TABLES.map(({ name }) => name).filter((name) => text.includes(`"${name}"`));
}

/** Hides each table behind one of the same name that holds one workspace, so that no join can mix two clients' books. */
export function scopeTo(workspaceId: WorkspaceId, query: Compilable): ScopedQuery {
  const { sql: text, parameters } = query.compile();
  const tables = tablesIn(text);
  const listings = LISTING_NAMES.filter((name) => text.includes(`"${name}"`));
  const scope = (name: string, source = name): string =>
    `"${name}" as not materialized (select * from "${source}" where "workspaceId" = $${parameters.length + 1})`;
  function scoped(sourceOf: (listing: Listing) => string): string {
    const scopes = [...tables.map((name) => scope(name)), ...listings.map((name) => scope(name, sourceOf(name)))];
    return `with ${scopes.join(", ")}${text.replace(/^(with )?/, (own) => (own ? ", " : " "))}`;
  }
  return {
    sql: scoped((view) => view),
    parameters: [...parameters, workspaceId],
    ...(listings.length > 0 && { shortcut: { sql: scoped(storedName), workspaceId, listings } }),
    tables: [...tables, ...listings.flatMap((name) => LISTING_SOURCES[name])],
  };
}

/** A search matches if each of its words does, somewhere. */
export function wordsOf(search: string): string[] {
  return search.normalize().split(/\s+/).filter(Boolean).slice(0, 8);
}

export function contains(column: string, word: string): Expression<SqlBool> {
  return sql`${sql.ref(column)} ilike ${`%${word.replace(/[\\%_]/g, "\\$&")}%`}`;
}

/** For a listing. */
export function hasWord(word: string): Expression<SqlBool> {
  return sql`strpos(words, lower(${word})) > 0`;
}

/** "607.80", "607,80" and "1,250" find amounts by their digits, whatever the currency's decimals. */
export function hasAmount(column: string, word: string): Expression<SqlBool> {
  if (!/^[-+]?\d[\d.,']{0,14}$/.test(word)) return sql`false`;
  const digits = Number(word.replace(/\D/g, ""));
  const cents = digits * 10 ** (2 - (/[.,](\d{1,2})$/.exec(word)?.[1]?.length ?? 0));
  return sql`abs(${sql.ref(column)}) in (${digits}, ${cents})`;
}

/** The months that have such rows, the latest first. It hops from each to the next in the index, and reads no others. */
export function monthsWith(
  table: "invoices" | "transactions",
  condition: Expression<SqlBool> = sql`true`,
): SelectQueryBuilder<Record<"found", { month: Month }>, "found", { month: Month }> {
  const before = (month: Expression<unknown>): Expression<Month> =>
    sql`(select month from ${sql.table(table)} where month > '' and month < ${month} and ${condition} order by month desc limit 1)`;
  const hops = sql<{ month: Month }>`(
    with recursive hops (month) as (
      select ${before(sql`':'`)} union all select ${before(sql`hops.month`)} from hops where hops.month is not null)
    select month from hops where month is not null)`;
  return books.selectFrom(hops.as("found")).select("month");
}
