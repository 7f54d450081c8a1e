import type { PGlite } from "@electric-sql/pglite";
import { BaseFilesystem } from "@electric-sql/pglite/basefs";
import { removeFolder } from "../sync/storage-names.ts";
import { FlushedFiles } from "./flushed-files.ts";
import { keepSpareList, restoreEmptiedList } from "./spare-list.ts";
import { readFileIn, replaceFileIn } from "./whole-files.ts";

/**
 * The size of each table and index at the last checkpoint. PostgreSQL takes a table that was cut short for one with fewer
 * rows, which would show wrong totals. None shrinks by itself, and what they have gained
 * since is in the write-ahead log. A folder without this file is given up: PGlite cannot continue a first start either.
 */
const INVENTORY = "inventory.json";
type Inventory = [path: string, bytes: unknown][];

/** Enough for the empty database. Each file that is made and not needed costs time. */
const BLANK_FILES = 620;
/** PGlite would rewrite its list of files as it starts, while the user waits. */
const FIRST_REWRITE_AFTER_MS = 5000;

async function readInventory(folder: FileSystemDirectoryHandle): Promise<Inventory | null> {
  const text = (await (await readFileIn(folder, INVENTORY))?.text()) ?? "";
  try {
    return Object.entries(JSON.parse(text));
  } catch {
    return null;
  }
}

/** PostgreSQL answers a full device by aborting without a cause, which would pass for damage and cost the copy. */
function reportingNoRoom<Result>(change: () => Result): Result {
  try {
    return change();
  } catch (error) {
    if (error instanceof DOMException && error.name === "QuotaExceededError") reportError(error);
    throw error;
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
    this.lastCheckpoint = Date.now() - this.checkpointInterval + FIRST_REWRITE_AFTER_MS;
    // It only stores the database, which `init` supplies later.
    this.#opening = super.init(undefined as never, {});
  }

  static async named(name: string): Promise<CopyFiles> {
    const root = await navigator.storage.getDirectory();
    const found = await root.getDirectoryHandle(name, { create: true });
    const inventory = await readInventory(found);
    await (inventory ? restoreEmptiedList(found) : removeFolder(root, name));
    return new CopyFiles(await root.getDirectoryHandle(name, { create: true }), inventory);
  }

  override init(...parameters: Parameters<FlushedFiles["init"]>): ReturnType<FlushedFiles["init"]> {
    return BaseFilesystem.prototype.init.apply(this, parameters);
  }

  /**
   * The last step before PostgreSQL starts, whose recovery would pad a short file with empty pages. A file that the last
   * worker still has open counts as missing too, so one failure is no reason to give the copy up.
   */
  override async initialSyncFs(): Promise<void> {
    await this.#opening;
    if (this.#inventory.every(([path, bytes]) => this.bytesOf(path) >= Number(bytes))) return;
    throw new Error("Part of the copy of the books is missing.");
  }

  override write(...parameters: Parameters<FlushedFiles["write"]>): number {
    return reportingNoRoom(() => super.write(...parameters));
  }

  override writeFile(...parameters: Parameters<FlushedFiles["writeFile"]>): void {
    reportingNoRoom(() => super.writeFile(...parameters));
  }

  override truncate(path: string, bytes?: number): void {
    reportingNoRoom(() => super.truncate(path, bytes));
  }

  override rename(from: string, to: string): void {
    reportingNoRoom(() => super.rename(from, to));
  }

  override async checkpointState(): Promise<void> {
    try {
      await keepSpareList(this.#folder, this.state);
    } catch {
      // A full device must still show the books. The rewrite only shortens the list, so it can wait.
      this.lastCheckpoint = Date.now();
      return;
    }
    await super.checkpointState();
  }

  /** To be called after each checkpoint, and whenever a table or an index has been dropped or rewritten. */
  async takeInventory(pg: PGlite): Promise<void> {
    const { rows } = await pg.query<{ paths: string[] }>(
      "select json_agg(path) as paths from pg_class, pg_relation_filepath(oid) as path where path is not null",
    );
    const inventory = Object.fromEntries(rows[0]?.paths.map((path) => [path, this.bytesOf(path)]) ?? []);
    await replaceFileIn(this.#folder, INVENTORY, JSON.stringify(inventory));
  }
}
