import { coalesce } from "#shared/sync/coalesce.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { CopyDatabase } from "../copy/copy-schema.ts";
import { fillListings, runQuery } from "../copy/stored-listings.ts";
import type { QueryQuestion } from "../sync/tab-messages.ts";
import { Lulls } from "./lulls.ts";

/** A query that took longer than this would cost the user a frame if it ran ahead of their next key. */
const QUICK_MS = 25;
const SHORTEST_LULL_MS = 50;
const LONGEST_LULL_MS = 1000;
const FILLING_LULL_MS = 300;
const MOST_COSTS = 200;

/** Decides when each query gets the copy's one connection, and fills the listings when none wants it. */
export class QueryDesk {
  readonly #db: CopyDatabase;

  readonly #lulls = new Lulls();
  /** How long each query took when it last ran, by its text. */
  readonly #costsMs = new Map<string, number>();
  #ready: readonly WorkspaceId[] = [];
  readonly #filled = new Set<WorkspaceId>();

  constructor(db: CopyDatabase) {
    this.#db = db;
  }

  /** The user has made a change, and its effects should find the connection free. */
  makeWay(): void {
    this.#lulls.disturb();
  }

  /** Rejects if the question is withdrawn while it waits. */
  answer(question: QueryQuestion, withdrawn?: AbortSignal): Promise<unknown[]> {
    const { urgency = "now" } = question;
    const run = (): Promise<unknown[]> => this.#run(question);
    if (urgency === "now") return run().finally(() => this.#lulls.disturb());
    if (urgency === "later") return this.#lulls.after(SHORTEST_LULL_MS, run, withdrawn);
    const costMs = this.#costsMs.get(question.sql) ?? 0;
    if (costMs <= QUICK_MS) return run();
    // Counted from now, so that a stream of changes cannot keep the connection busy with one query.
    this.#lulls.disturb();
    return this.#lulls.after(Math.min(2 * costMs, LONGEST_LULL_MS), run, withdrawn);
  }

  /** For upkeep, which holds the connection for longer than a query. */
  whenIdle<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#lulls.after(LONGEST_LULL_MS, work);
  }

  /** A large change empties a workspace's listings. */
  rowsChanged(workspaceId: WorkspaceId): void {
    this.#filled.delete(workspaceId);
    // A snapshot that is being written is not to be slowed by filling another workspace's.
    if (!this.#ready.includes(workspaceId)) this.#lulls.disturb();
  }

  /** To be called after each of the engine's steps, with the workspaces that are fit to show. */
  keepListings(ready: readonly WorkspaceId[]): void {
    this.#ready = ready;
    void this.#fill();
  }

  #unfilled(): WorkspaceId | undefined {
    return this.#ready.find((workspaceId) => !this.#filled.has(workspaceId));
  }

  readonly #fill = coalesce(async () => {
    while (this.#unfilled()) {
      await this.#lulls.after(FILLING_LULL_MS, async () => {
        const workspaceId = this.#unfilled();
        if (workspaceId && !(await fillListings(this.#db, workspaceId))) this.#filled.add(workspaceId);
      });
    }
  });

  async #run(question: QueryQuestion): Promise<unknown[]> {
    const { rows, tookMs } = await runQuery(this.#db, question);
    if (this.#costsMs.size >= MOST_COSTS) this.#costsMs.clear();
    this.#costsMs.set(question.sql, tookMs);
    return rows;
  }
}
