interface Waiter {
  quietMs: number;
  sinceMs: number;
  run(): Promise<void>;
}

/** Work that has waited for this many of its lulls runs without one. */
const MOST_LULLS_MISSED = 10;

/**
 * PGlite has one connection and cannot be interrupted. Work that nobody is waiting for therefore starts only in a lull,
 * one piece at a time, and the piece that needs the shortest lull goes first.
 */
export class Lulls {
  readonly #waiters = new Set<Waiter>();
  /** At the start, a page is about to ask. */
  #busyAtMs = performance.now();
  #isRunning = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** To be called whenever the user has needed the engine, since they will likely need it again. */
  disturb(): void {
    this.#busyAtMs = performance.now();
  }

  /** Rejects if `withdrawn` aborts before the work has begun. */
  after<Result>(quietMs: number, work: () => Promise<Result>, withdrawn?: AbortSignal): Promise<Result> {
    return new Promise((resolve, reject) => {
      const waiter = { quietMs, sinceMs: performance.now(), run: () => work().then(resolve, reject) };
      withdrawn?.addEventListener("abort", () => this.#waiters.delete(waiter) && reject(withdrawn.reason));
      this.#waiters.add(waiter);
      this.#lookAfter(0);
    });
  }

  /** Always by a timer, so that messages that came during one piece are heard before the next. */
  #lookAfter(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#look(), ms);
  }

  async #look(): Promise<void> {
    if (this.#isRunning || this.#waiters.size === 0) return;
    const waitOf = ({ quietMs, sinceMs }: Waiter): number =>
      Math.min(this.#busyAtMs + quietMs, sinceMs + quietMs * MOST_LULLS_MISSED) - performance.now();
    const waiters = [...this.#waiters].sort((a, b) => a.quietMs - b.quietMs);
    const due = waiters.find((waiter) => waitOf(waiter) <= 0);
    if (!due) return this.#lookAfter(Math.min(...waiters.map(waitOf)));
    this.#waiters.delete(due);
    this.#isRunning = true;
    await due.run();
    this.#isRunning = false;
    this.#lookAfter(0);
  }
}
