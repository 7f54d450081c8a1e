import type { UserId, WorkspaceId } from "#shared/values/id.ts";

// Everything that a user has in this browser is named with their id, so that it can be found again and wiped.

/** Set by the build. PGlite's data does not survive its upgrades, so each version has a copy of its own. */
declare const PGLITE_VERSION: string;

export const outboxName = (userId: UserId): string => `counterfoil-outbox-${userId}`;
export const copyName = (userId: UserId): string => `counterfoil-copy-${userId}-${PGLITE_VERSION}`;
export const firstPagesName = (userId: UserId): string => `counterfoil-pages-${userId}`;
export const notesName = (userId: UserId, workspaceId: WorkspaceId): string =>
  `counterfoil-notes-${userId}-${workspaceId}`;
export const hiddenStepsName = (userId: UserId, workspaceId: WorkspaceId): string =>
  `counterfoil-steps-${userId}-${workspaceId}`;

/** The lock that the leading tab's worker holds, and the channel on which it speaks with all tabs. */
export const engineName = (userId: UserId): string => `counterfoil-engine-${userId}`;

export interface Stored {
  kind: string;
  userId: UserId;
  /** A copy's PGlite version, or the workspace that it belongs to. */
  detail: string;
  remove(): Promise<void>;
}

function recognise(name: string, remove: () => Promise<void>): Stored[] {
  const [, kind, userId, detail = ""] = /counterfoil-(\w+)-([0-9a-f]{24})-?(.*)$/.exec(name) ?? [];
  return kind && userId ? [{ kind, userId, detail, remove }] : [];
}

function deleteDatabase(name: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.deleteDatabase(name);
    request.onsuccess = () => resolve();
    request.onerror = () => reject(request.error);
  });
}

/** A removal that a closed page began goes on without it, so the folder may be gone by now. */
export async function removeFolder(root: FileSystemDirectoryHandle, name: string): Promise<void> {
  try {
    await root.removeEntry(name, { recursive: true });
  } catch (error) {
    if (await root.getDirectoryHandle(name).catch(() => null)) throw error;
  }
}

/** What Counterfoil keeps in this browser, in IndexedDB, in its private file system and in localStorage. */
export async function listStored(): Promise<Stored[]> {
  const stored = (await indexedDB.databases()).flatMap(({ name = "" }) => recognise(name, () => deleteDatabase(name)));
  // A worker has no localStorage.
  for (const name of Object.keys(globalThis.localStorage ?? {}))
    stored.push(...recognise(name, async () => localStorage.removeItem(name)));
  const root = await navigator.storage.getDirectory().catch(() => null);
  if (!root) return stored;
  for await (const name of root.keys()) stored.push(...recognise(name, () => removeFolder(root, name)));
  return stored;
}
