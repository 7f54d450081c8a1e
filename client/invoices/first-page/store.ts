import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import { firstPagesName } from "../../sync/storage-names.ts";

/** Set by the build. */
declare const APP_VERSION: string;
export const RELEASE = APP_VERSION;

/** The top of a workspace's invoice list, kept outside PGlite so that it can be shown while that starts. */
export interface FirstPage {
  /** Of the app that stored it. Another may expect other columns. */
  release: string;
  /** The text of each cell, by its column. */
  rows: Record<string, string>[];
}

interface Schema extends DBSchema {
  pages: { key: WorkspaceId; value: FirstPage };
}

/** Closed after each use, since an open connection would hold up a wipe. */
export async function withFirstPages<Result>(
  userId: UserId,
  work: (db: IDBPDatabase<Schema>) => Promise<Result>,
): Promise<Result> {
  const db = await openDB<Schema>(firstPagesName(userId), 1, {
    upgrade: (made) => void made.createObjectStore("pages"),
  });
  return work(db).finally(() => db.close());
}
