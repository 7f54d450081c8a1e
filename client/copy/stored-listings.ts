import { CompiledQuery, type QueryExecutorProvider, sql } from "kysely";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import type { QueryText } from "../queries/books.ts";
import type { CopyDatabase } from "./copy-schema.ts";
import { LISTING_NAMES, LISTINGS, type Listing, storedName } from "./listings.ts";

/** An edit or a search may have to wait for one slice. */
const ROWS_PER_SLICE = 400;

interface Progress {
  listing: Listing;
  month: string;
  id: Id;
  complete: boolean;
}

async function progressIn(db: QueryExecutorProvider, workspaceId: WorkspaceId): Promise<Progress[]> {
  return (await sql<Progress>`select * from "listingProgress" where "workspaceId" = ${workspaceId}`.execute(db)).rows;
}

/** Takes the query's shortcut if its listings are filled. The connection is held, so no write can empty them meanwhile. */
export function runQuery(
  db: CopyDatabase,
  { sql: text, parameters, shortcut }: QueryText,
): Promise<{ rows: unknown[]; tookMs: number }> {
  return db.connection().execute(async (held) => {
    const startMs = performance.now();
    const filled = shortcut ? (await progressIn(held, shortcut.workspaceId)).filter(({ complete }) => complete) : [];
    const best = shortcut?.listings.every((name) => filled.some(({ listing }) => listing === name))
      ? shortcut.sql
      : text;
    // PGlite decodes a result cell by cell, which takes over twice as long as parsing each row as JSON.
    const asJson = CompiledQuery.raw(`select row_to_json(answer.*) as row from (${best}) as answer`, [...parameters]);
    const { rows } = await held.executeQuery<{ row: unknown }>(asJson);
    return { rows: rows.map(({ row }) => row), tookMs: performance.now() - startMs };
  });
}

/** Month by month, so that a list in order of date reads rows that lie together. Returns whether it reached the end. */
async function fillAfter(
  tx: CopyDatabase,
  workspaceId: WorkspaceId,
  { listing, month, id }: Progress,
): Promise<boolean> {
  const stored = sql.table(storedName(listing));
  const { rows } = await sql<Pick<Progress, "month" | "id">>`
    select month, id from ${sql.table(LISTINGS[listing])}
    where "workspaceId" = ${workspaceId} and month >= ${month} and (month > ${month} or id > ${id})
    order by month, id limit ${ROWS_PER_SLICE}`.execute(tx);
  await sql`
    insert into ${stored} select * from ${sql.table(listing)}
    where "workspaceId" = ${workspaceId} and id = any(${rows.map((row) => row.id)}) on conflict do nothing`.execute(tx);

  const [reached = { month, id }, complete] = [rows.at(-1), rows.length < ROWS_PER_SLICE];
  await sql`
    insert into "listingProgress" values (${workspaceId}, ${listing}, ${reached.month}, ${reached.id}, ${complete})
    on conflict ("workspaceId", listing)
    do update set month = excluded.month, id = excluded.id, complete = excluded.complete`.execute(tx);
  return complete;
}

/** Stores some more of a workspace's listings. False if there was nothing left to store. */
export async function fillListings(db: CopyDatabase, workspaceId: WorkspaceId): Promise<boolean> {
  const slice = await db.transaction().execute(async (tx) => {
    const begun = await progressIn(tx, workspaceId);
    const next = LISTING_NAMES.map(
      (listing) => begun.find((each) => each.listing === listing) ?? { listing, month: "", id: "", complete: false },
    ).find(({ complete }) => !complete);
    return next && { listing: next.listing, wasLast: await fillAfter(tx, workspaceId, next) };
  });
  // After this, scrolling far down and counting read only an index. A file that shrank would be taken for a damaged one.
  if (slice?.wasLast) await sql`vacuum (analyze, truncate false) ${sql.table(storedName(slice.listing))}`.execute(db);
  return slice !== undefined;
}
