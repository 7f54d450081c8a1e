import type { UserId } from "#shared/values/id.ts";
import { copyName, listStored } from "../sync/storage-names.ts";
import { CopyFiles } from "./copy-files.ts";

/** Safari allows fewer open files than PostgreSQL needs, and a private window may have no file system at all. */
async function hasUsableFileSystem(): Promise<boolean> {
  const isSafari = /AppleWebKit/.test(navigator.userAgent) && !/Chrome\//.test(navigator.userAgent);
  return !isSafari && (await navigator.storage.getDirectory().catch(() => null)) !== null;
}

/**
 * Begins to open the user's copy, or with `rebuild` an empty one. Null if this browser has to keep it in IndexedDB. Only
 * the holder of the engine's lock may call this.
 */
export async function findCopy(userId: UserId, rebuild: boolean): Promise<CopyFiles | null> {
  const name = copyName(userId);
  for (const stored of await listStored()) {
    const isOwnCopy = stored.kind === "copy" && stored.userId === userId;
    if (isOwnCopy && (rebuild || !name.endsWith(`-${stored.detail}`))) await stored.remove();
  }
  return (await hasUsableFileSystem()) ? CopyFiles.named(name) : null;
}
