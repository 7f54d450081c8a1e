import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Id, UserId, WorkspaceId } from "#shared/values/id.ts";

const DEFAULT_BUDGET_BYTES = 1024 ** 3;

export interface DocumentKey {
  workspaceId: WorkspaceId;
  id: Id;
}

export interface HeldFile extends DocumentKey {
  fileBytes: number;
  /** Null if it was fetched ahead and has not been looked at. */
  viewedAt: string | null;
}

export type CacheChange = "fetchedAhead" | "viewed" | "dropped" | "budget";

interface Schema extends DBSchema {
  /** Apart from the contents, so that listing thousands of files opens none. */
  held: { key: [WorkspaceId, Id]; value: HeldFile };
  contents: { key: [WorkspaceId, Id]; value: Blob };
  settings: { key: "budgetBytes"; value: number };
}

const FILE_STORES = ["held", "contents"] as const;
const caches = new Map<UserId, FileCache>();

/** Named like everything that a user has in this browser, so that `listStored` finds it and signing out wipes it. */
export const fileCacheName = (userId: UserId): string => `counterfoil-files-${userId}`;

export function fileCacheOf(userId: UserId): FileCache {
  const cache = caches.get(userId) ?? new FileCache(fileCacheName(userId));
  caches.set(userId, cache);
  return cache;
}

/** Copies of documents that the server has. Nothing is lost with it. */
export class FileCache {
  readonly #name: string;
  readonly #db: Promise<IDBPDatabase<Schema>>;

  constructor(name: string) {
    this.#name = name;
    this.#db = openDB<Schema>(name, 1, {
      upgrade(db) {
        db.createObjectStore("held", { keyPath: ["workspaceId", "id"] });
        db.createObjectStore("contents");
        db.createObjectStore("settings");
      },
      // It is being wiped. It stays closed, so that a download still under way cannot bring it back.
      blocking: async () => (await this.#db).close(),
    });
  }

  async list(): Promise<HeldFile[]> {
    return (await this.#db).getAll("held");
  }

  /** Also notes the time, since what was looked at lately is evicted last. */
  async view({ workspaceId, id }: DocumentKey, now: Date): Promise<Blob | undefined> {
    const tx = (await this.#db).transaction(FILE_STORES, "readwrite");
    // A full disk may refuse the note, which must not hide the file.
    tx.done.catch(() => {});
    const content = await tx.objectStore("contents").get([workspaceId, id]);
    const held = content && { workspaceId, id, fileBytes: content.size, viewedAt: now.toISOString() };
    if (held)
      tx.objectStore("held")
        .put(held)
        .catch(() => {});
    return content;
  }

  async put({ workspaceId, id }: DocumentKey, content: Blob, viewedAt: Date | null): Promise<void> {
    const tx = (await this.#db).transaction(FILE_STORES, "readwrite");
    const held = { workspaceId, id, fileBytes: content.size, viewedAt: viewedAt?.toISOString() ?? null };
    await Promise.all([
      tx.objectStore("held").put(held),
      tx.objectStore("contents").put(content, [workspaceId, id]),
      tx.done,
    ]);
    this.#announce(viewedAt ? "viewed" : "fetchedAhead");
  }

  async drop(keys: readonly DocumentKey[]): Promise<void> {
    if (keys.length === 0) return;
    const tx = (await this.#db).transaction(FILE_STORES, "readwrite");
    const deletions = keys.flatMap(({ workspaceId, id }) =>
      FILE_STORES.map((store) => tx.objectStore(store).delete([workspaceId, id])),
    );
    await Promise.all([Promise.all(deletions), tx.done]);
    this.#announce("dropped");
  }

  async budgetBytes(): Promise<number> {
    return (await (await this.#db).get("settings", "budgetBytes")) ?? DEFAULT_BUDGET_BYTES;
  }

  async setBudget(budgetBytes: number): Promise<void> {
    await (await this.#db).put("settings", budgetBytes, "budgetBytes");
    this.#announce("budget");
  }

  /** Hears of changes by any tab, this one included. */
  watch(listener: (change: CacheChange) => void): () => void {
    const channel = new BroadcastChannel(this.#name);
    channel.onmessage = ({ data }: MessageEvent<CacheChange>) => listener(data);
    return () => channel.close();
  }

  #announce(change: CacheChange): void {
    const channel = new BroadcastChannel(this.#name);
    channel.postMessage(change);
    channel.close();
  }
}
