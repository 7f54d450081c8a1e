import { OpfsAhpFS } from "@electric-sql/pglite/opfs-ahp";

/** PostgreSQL writes here that a checkpoint is complete, and from then on does not replay the log before it. */
const CONTROL_FILE = "/global/pg_control";

/**
 * PGlite flushes only its log. After a power cut, a checkpoint could then be on the disk without the pages that it stands
 * for, and the copy would show old rows as current. So whatever has been written is flushed before the checkpoint is.
 */
export class FlushedFiles extends OpfsAhpFS {
  readonly #paths = new Map<number, string>();
  readonly #written = new Set<string>();

  override open(path: string): number {
    const descriptor = super.open(path);
    this.#paths.set(descriptor, path);
    return descriptor;
  }

  override close(descriptor: number): void {
    super.close(descriptor);
    this.#paths.delete(descriptor);
  }

  override rename(from: string, to: string): void {
    super.rename(from, to);
    if (this.#written.delete(from)) this.#written.add(to);
  }

  override write(...parameters: Parameters<OpfsAhpFS["write"]>): number {
    const path = this.#paths.get(parameters[0]) ?? "";
    if (path === CONTROL_FILE) this.#flushWritten();
    const bytes = super.write(...parameters);
    this.#written.add(path);
    if (path === CONTROL_FILE) this.#flushWritten();
    return bytes;
  }

  /** None for a file that is not there. */
  protected bytesOf(path: string): number {
    try {
      return this.lstat(path).size;
    } catch {
      return 0;
    }
  }

  #flushWritten(): void {
    for (const path of this.#written) {
      const bytes = this.bytesOf(path);
      // Its own length changes nothing, and is the one way to have PGlite flush a file.
      if (bytes > 0) this.truncate(path, bytes);
    }
    this.#written.clear();
    this.flush();
  }
}
