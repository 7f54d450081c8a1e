import type { PGlite } from "@electric-sql/pglite";
import { BaseFilesystem } from "@electric-sql/pglite/basefs";
import { FlushedFiles } from "./flushed-files.ts";
import { removeFolder } from "./storage-names.ts";

/**
 * The size of each table and index at the last checkpoint. PostgreSQL takes a table that was cut short for one with fewer
 * rows, which would show wrong totals. None shrinks by itself, and what they have gained
 * since is in the write-ahead log. A folder without this file is given up: PGlite cannot continue a first start either.
 */
const INVENTORY = "inventory.json";
type Inventory = [path: string, bytes: unknown][];

/** Enough for the empty database. Each file that is made and not needed costs time. */
const BLANK_FILES = 620;

async function readInventory(folder: FileSystemDirectoryHandle): Promise<Inventory | null> {
  const handle = await folder.getFileHandle(INVENTORY).catch(() => null);
  const text = handle ? await (await handle.getFile()).text() : "";
  try {
    return Object.entries(JSON.parse(text));
  } catch {
    return null;
  }
}

/**
 * A copy in the browser's private file system. Opening its 500 files is mostly waiting, so that begins at once, and
 * PGlite's code loads and compiles meanwhile.
 */
export class CopyFiles extends FlushedFiles {
  readonly isBlank: boolean;
  readonly #folder: FileSystemDirectoryHandle;
  readonly #inventory: Inventory;
  readonly #opening: Promise<unknown>;

  private constructor(folder: FileSystemDirectoryHandle, inventory: Inventory | null) {
    super(folder.name, { initialPoolSize: BLANK_FILES });
    this.isBlank = inventory === null;
    this.#folder = folder;
    this.#inventory = inventory ?? [];
    // It only stores the database, which `init` supplies later.
    this.#opening = super.init(undefined as never, {});
  }

  static async named(name: string): Promise<CopyFiles> {
    const root = await navigator.storage.getDirectory();
    const inventory = await readInventory(await root.getDirectoryHandle(name, { create: true }));
    if (!inventory) await removeFolder(root, name);
    return new CopyFiles(await root.getDirectoryHandle(name, { create: true }), inventory);
  }

  override init(...parameters: Parameters<FlushedFiles["init"]>): ReturnType<FlushedFiles["init"]> {
    return BaseFilesystem.prototype.init.apply(this, parameters);
  }

  /**
   * The last step before PostgreSQL starts, whose recovery would pad a short file with empty pages. A copy that has lost
   * data fails, and is blank at the next try.
   */
  override async initialSyncFs(): Promise<void> {
    await this.#opening;
    if (this.#inventory.every(([path, bytes]) => this.bytesOf(path) >= Number(bytes))) return;
    await this.#folder.removeEntry(INVENTORY);
    throw new Error("Part of the copy of the books is missing.");
  }

  /** To be called after each checkpoint, and whenever a table or an index has been dropped or rewritten. */
  async takeInventory(pg: PGlite): Promise<void> {
    const { rows } = await pg.query<{ paths: string[] }>(
      "select json_agg(path) as paths from pg_class, pg_relation_filepath(oid) as path where path is not null",
    );
    const inventory = Object.fromEntries(rows[0]?.paths.map((path) => [path, this.bytesOf(path)]) ?? []);
    // The new content takes the old one's place only when it is whole.
    const writer = await (await this.#folder.getFileHandle(INVENTORY, { create: true })).createWritable();
    await writer.write(JSON.stringify(inventory));
    await writer.close();
  }
}
