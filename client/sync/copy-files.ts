import type { PGlite } from "@electric-sql/pglite";
import { OpfsAhpFS } from "@electric-sql/pglite/opfs-ahp";
import { Kysely } from "kysely";
import { z } from "zod";
import { decodeMessage } from "#shared/sync/protocol.ts";
import { type CopyDatabase, migrateCopy } from "./copy-schema.ts";
import { type Copy, tidyUp } from "./copy-upkeep.ts";
import { pgliteDialect } from "./pglite-dialect.ts";
import { shelveIndexes } from "./shelve-indexes.ts";
import { fetchBlankCopy, startPglite } from "./start-pglite.ts";
import { removeFolder } from "./storage-names.ts";

/**
 * The size of each table and index at the last checkpoint. PostgreSQL takes a table that was cut short for one with fewer
 * rows, which would show wrong totals. None shrinks by itself, and what they have gained
 * since is in the write-ahead log. A folder without this file is given up: PGlite cannot continue a first start either.
 */
const INVENTORY = "inventory.json";
const inventorySchema = z.record(z.string(), z.int());
type Inventory = z.infer<typeof inventorySchema>;

/** Enough for the empty database. Each file that is made and not needed costs time. */
const BLANK_FILES = 700;

class CopyFiles extends OpfsAhpFS {
  readonly #check: () => Promise<void>;

  constructor(name: string, check: () => Promise<void>) {
    super(name, { initialPoolSize: BLANK_FILES });
    this.#check = check;
  }

  /** Checks before PostgreSQL starts, whose recovery would pad a short file with empty pages. */
  override async init(...parameters: Parameters<OpfsAhpFS["init"]>): ReturnType<OpfsAhpFS["init"]> {
    const started = await super.init(...parameters);
    await this.#check();
    return started;
  }

  bytesOf(path: string): number {
    try {
      return this.lstat(path).size;
    } catch {
      return 0;
    }
  }
}

async function readInventory(folder: FileSystemDirectoryHandle): Promise<Inventory | null> {
  const handle = await folder.getFileHandle(INVENTORY).catch(() => null);
  return handle && decodeMessage(inventorySchema, await (await handle.getFile()).text());
}

async function takeInventory(pg: PGlite, files: CopyFiles): Promise<Inventory> {
  const { rows } = await pg.query<{ path: string | null }>("select pg_relation_filepath(oid) as path from pg_class");
  return Object.fromEntries(rows.flatMap(({ path }) => (path ? [[path, files.bytesOf(path)]] : [])));
}

async function writeInventory(folder: FileSystemDirectoryHandle, inventory: Inventory): Promise<void> {
  // The new content takes the old one's place only when it is whole.
  const writer = await (await folder.getFileHandle(INVENTORY, { create: true })).createWritable();
  await writer.write(JSON.stringify(inventory));
  await writer.close();
}

/** Opens a copy in the browser's private file system. One that has lost data fails, and is empty at the next try. */
export async function openInFileSystem(name: string): Promise<Copy> {
  const root = await navigator.storage.getDirectory();
  const inventory = await readInventory(await root.getDirectoryHandle(name, { create: true }));
  if (!inventory) await removeFolder(root, name);
  const folder = await root.getDirectoryHandle(name, { create: true });

  const files: CopyFiles = new CopyFiles(name, async () => {
    if (Object.entries(inventory ?? {}).every(([path, bytes]) => files.bytesOf(path) >= bytes)) return;
    await folder.removeEntry(INVENTORY);
    throw new Error("Part of the copy of the books is missing.");
  });
  const pg = await startPglite({ fs: files, loadDataDir: inventory ? undefined : await fetchBlankCopy() });
  const db: CopyDatabase = new Kysely({ dialect: pgliteDialect(pg) });
  // A migration may drop or rewrite a table. Without one the last inventory still holds, so the start need not wait.
  const hasMigrated = await migrateCopy(db);
  const written = writeInventory(folder, await takeInventory(pg, files));
  if (hasMigrated) await written;

  async function renewInventoryAfter(change: () => Promise<boolean>): Promise<void> {
    await written;
    if (await change())
      await db.connection().execute(async () => writeInventory(folder, await takeInventory(pg, files)));
  }
  return {
    db,
    makeRoom: (rows) => renewInventoryAfter(() => shelveIndexes(db, rows)),
    tidyUp: () => renewInventoryAfter(() => tidyUp(db)),
  };
}
