import { PGlite } from "@electric-sql/pglite";
import { Kysely } from "kysely";
import type { UserId } from "#shared/values/id.ts";
import type { CopyDatabase } from "./copy-schema.ts";
import { pgliteDialect } from "./pglite-dialect.ts";
import { copyName, listStored, removeFolder } from "./storage-names.ts";

/** Safari allows fewer open files than PostgreSQL needs, and a private window may have no file system at all. */
async function hasUsableFileSystem(): Promise<boolean> {
  const isSafari = /AppleWebKit/.test(navigator.userAgent) && !/Chrome\//.test(navigator.userAgent);
  return !isSafari && (await navigator.storage.getDirectory().catch(() => null)) !== null;
}

/** PGlite cannot continue a first start that a reload cut short, so a folder counts only once it has this file. */
const FINISHED = "finished";

async function openInFileSystem(name: string): Promise<PGlite> {
  const root = await navigator.storage.getDirectory();
  const folder = (): Promise<FileSystemDirectoryHandle> => root.getDirectoryHandle(name, { create: true });
  const isFinished = await (await folder()).getFileHandle(FINISHED).catch(() => null);
  if (!isFinished) await removeFolder(root, name);
  const pg = await PGlite.create(`opfs-ahp://${name}`);
  await (await folder()).getFileHandle(FINISHED, { create: true });
  return pg;
}

/** Opens the user's copy, or with `rebuild` an empty one. Only the holder of the engine's lock may call this. */
export async function openCopy(userId: UserId, rebuild: boolean): Promise<CopyDatabase> {
  const name = copyName(userId);
  for (const stored of await listStored()) {
    const isOwnCopy = stored.kind === "copy" && stored.userId === userId;
    if (isOwnCopy && (rebuild || !name.endsWith(`-${stored.detail}`))) await stored.remove();
  }
  const pg = (await hasUsableFileSystem())
    ? await openInFileSystem(name)
    : await PGlite.create(`idb://${name}`, { relaxedDurability: true });
  return new Kysely({ dialect: pgliteDialect(pg) });
}
