import { Kysely } from "kysely";
import type { UserId } from "#shared/values/id.ts";
import { openInFileSystem } from "./copy-files.ts";
import type { CopyDatabase } from "./copy-schema.ts";
import { type Copy, tidyUp } from "./copy-upkeep.ts";
import { pgliteDialect } from "./pglite-dialect.ts";
import { shelveIndexes } from "./shelve-indexes.ts";
import { startPglite } from "./start-pglite.ts";
import { copyName, listStored } from "./storage-names.ts";

/** Safari allows fewer open files than PostgreSQL needs, and a private window may have no file system at all. */
async function hasUsableFileSystem(): Promise<boolean> {
  const isSafari = /AppleWebKit/.test(navigator.userAgent) && !/Chrome\//.test(navigator.userAgent);
  return !isSafari && (await navigator.storage.getDirectory().catch(() => null)) !== null;
}

/** Opens the user's copy, or with `rebuild` an empty one. Only the holder of the engine's lock may call this. */
export async function openCopy(userId: UserId, rebuild: boolean): Promise<Copy> {
  const name = copyName(userId);
  for (const stored of await listStored()) {
    const isOwnCopy = stored.kind === "copy" && stored.userId === userId;
    if (isOwnCopy && (rebuild || !name.endsWith(`-${stored.detail}`))) await stored.remove();
  }
  if (await hasUsableFileSystem()) return openInFileSystem(name);
  const pg = await startPglite({ dataDir: `idb://${name}`, relaxedDurability: true });
  const db: CopyDatabase = new Kysely({ dialect: pgliteDialect(pg) });
  return {
    db,
    makeRoom: async (rows) => void (await shelveIndexes(db, rows)),
    tidyUp: async () => void (await tidyUp(db)),
  };
}
