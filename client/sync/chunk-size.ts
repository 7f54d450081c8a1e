const LEAST_BYTES = 16 * 1024;
const MOST_BYTES = 4 * 1024 * 1024;
const SHARE_AT_RISK = 1 / 16;
/** Short enough for progress to show, and for a slow line not to be taken for a stalled one. */
const AIMED_MS = 2000;

/**
 * A browser hands a whole request to the network at once, and what is on its way at a cut must be sent again. So a
 * request carries only a share of what has got through since the last cut: small on a bad line, large on a good one.
 */
export class ChunkSize {
  /** A line that is not known yet gets some credit. */
  #unbrokenBytes = 1024 * 1024;
  #bytesInAimedTime = MOST_BYTES;

  get bytes(): number {
    const wanted = Math.min(this.#unbrokenBytes * SHARE_AT_RISK, this.#bytesInAimedTime, MOST_BYTES);
    return Math.round(Math.max(wanted, LEAST_BYTES));
  }

  delivered(bytes: number, elapsedMs: number): void {
    this.#unbrokenBytes += bytes;
    this.#bytesInAimedTime = (bytes * AIMED_MS) / Math.max(elapsedMs, 1);
  }

  interrupted(): void {
    this.#unbrokenBytes = 0;
  }
}
