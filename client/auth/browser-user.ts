import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { UserId } from "#shared/values/id.ts";

/** A browser has one sign-in cookie, so it has one user at a time. */
export interface BrowserUser {
  userId: UserId | null;
  /** Signed out and agreed to lose whatever was unsent. Cleared once their outbox is gone. */
  discard?: UserId;
  /** Signed out while offline: the server has yet to be told, and the cookie must not be used meanwhile. */
  signOutPending?: boolean;
}

interface Schema extends DBSchema {
  browser: { key: "user"; value: BrowserUser };
}

// IndexedDB rather than localStorage, which a browser may not have written to disk when it is killed.
async function withDatabase<Result>(use: (db: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
  const db = await openDB<Schema>("counterfoil-browser", 1, {
    upgrade: (made) => void made.createObjectStore("browser"),
  });
  return use(db).finally(() => db.close());
}

export function readBrowserUser(): Promise<BrowserUser> {
  return withDatabase(async (db) => (await db.get("browser", "user")) ?? { userId: null });
}

export function amendBrowserUser(changes: Partial<BrowserUser>): Promise<void> {
  return withDatabase(async (db) => {
    const tx = db.transaction("browser", "readwrite", { durability: "strict" });
    await tx.store.put({ userId: null, ...(await tx.store.get("user")), ...changes }, "user");
    await tx.done;
  });
}
