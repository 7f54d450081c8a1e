import { may } from "#shared/access/policy.ts";
import { coalesce } from "#shared/sync/coalesce.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { Declined } from "../api/request.ts";
import type { Device } from "../sync/device.ts";
import { type CachePlan, type KnownDocument, planCache, type WorkspaceDocuments } from "./cache-plan.ts";
import { fetchDocument, WrongContent } from "./fetch-document.ts";
import { type FileCache, fileCacheOf, type HeldFile } from "./file-cache.ts";
import { knownDocuments } from "./known-documents.ts";

const PAUSE_BETWEEN_FILES_MS = 100;
const PAUSE_BETWEEN_ROUNDS_MS = 2000;
const REVIEW_EVERY_MS = 5 * 60_000;
/** So that a stream of changes, each of which calls for a new plan, does not keep anything from being fetched. */
const MIN_FILES_PER_ROUND = 20;
/** Left free whatever the budget, since unsent work shares the browser's allowance and cannot be fetched again. */
const RESERVED_BYTES = 300 * 1024 * 1024;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Keeps the file cache in step with the books and the budget. Only one tab may run it at a time. */
export class CacheKeeper {
  readonly #device: Device;
  readonly #cache: FileCache;
  readonly #stopped: AbortSignal;
  /** A workspace is taken out when its documents change, and asked for again in the next round. */
  readonly #known = new Map<WorkspaceId, Promise<KnownDocument[]>>();
  /** Digests of files that the server would not give, or gave wrongly. They wait for the next review. */
  readonly #failed = new Set<string>();
  #isPlanOutdated = false;

  constructor(device: Device, stopped: AbortSignal) {
    this.#device = device;
    this.#cache = fileCacheOf(device.userId);
    this.#stopped = stopped;
  }

  /** Resolves when it has been stopped. */
  async run(): Promise<void> {
    if (this.#stopped.aborted) return;
    const { account, engine } = this.#device;
    const stops = [
      account.subscribe(() => this.#wake()),
      engine.status.subscribe(() => this.#wake()),
      this.#cache.watch((change) => (change === "viewed" || change === "budget") && this.#wake()),
      engine.listen((message) => {
        if (message.type === "engineStarted") this.#review();
        if (message.type !== "rowsChanged" || !message.tables.includes("documents")) return;
        this.#known.delete(message.workspaceId);
        this.#wake();
      }),
    ];
    // Categorizing changes only the order of need, which is not worth a query at each keystroke.
    const timer = setInterval(() => this.#review(), REVIEW_EVERY_MS);
    this.#wake();
    await new Promise((resolve) => this.#stopped.addEventListener("abort", resolve));
    clearInterval(timer);
    for (const stop of stops) stop();
  }

  #review(): void {
    this.#known.clear();
    this.#failed.clear();
    this.#wake();
  }

  #wake(): void {
    this.#isPlanOutdated = true;
    void this.#rounds();
  }

  readonly #rounds = coalesce(async () => {
    if (this.#stopped.aborted) return;
    // No network, no room or a restarting engine ends a round. Whatever mends that starts the next, or the review does.
    await this.#round().catch(() => {});
    await pause(PAUSE_BETWEEN_ROUNDS_MS);
  });

  async #round(): Promise<void> {
    this.#isPlanOutdated = false;
    const { workspaces } = this.#device.account.get();
    const held = await this.#cache.list();
    // First and by itself, so that a lost workspace's files go even if the engine never answers.
    await this.#cache.drop(held.filter((file) => !workspaces.some(({ id }) => id === file.workspaceId)));

    const listed = new Map<WorkspaceId, WorkspaceDocuments>();
    for (const { id, standing } of workspaces) {
      const fetchesAhead = may(standing, "invoices.edit");
      const matters = fetchesAhead || held.some((file) => file.workspaceId === id);
      if (matters) listed.set(id, { fetchesAhead, documents: await this.#documentsOf(id) });
    }
    const plan = planCache(listed, held, await this.#roomBytes(held));
    await this.#cache.drop(plan.drop);
    await this.#fetch(plan);
  }

  async #documentsOf(workspaceId: WorkspaceId): Promise<KnownDocument[] | null> {
    const { engine } = this.#device;
    const isReady = (): boolean => engine.status.get()?.workspaces[workspaceId]?.ready === true;
    if (isReady()) {
      const known = this.#known.get(workspaceId) ?? knownDocuments(engine, workspaceId);
      this.#known.set(workspaceId, known);
      const documents = await known;
      if (isReady()) return documents;
    }
    this.#known.delete(workspaceId);
    return null;
  }

  async #roomBytes(held: readonly HeldFile[]): Promise<number> {
    const { quota = Number.POSITIVE_INFINITY, usage = 0 } = await navigator.storage.estimate();
    const heldBytes = held.reduce((sum, file) => sum + file.fileBytes, 0);
    const spareBytes = quota - usage - Math.min(RESERVED_BYTES, quota / 2);
    return Math.min(await this.#cache.budgetBytes(), heldBytes + spareBytes);
  }

  /** One file at a time, and only once the books have caught up, so that sync always has the line first. */
  async #fetch({ fetch }: CachePlan): Promise<void> {
    const { engine, userId, account } = this.#device;
    const accountPlannedFor = account.get();
    for (const [index, document] of fetch.filter(({ sha256 }) => !this.#failed.has(sha256)).entries()) {
      if (this.#stopped.aborted || !engine.status.get()?.isCaughtUp || account.get() !== accountPlannedFor) return;
      if (this.#isPlanOutdated && index >= MIN_FILES_PER_ROUND) return;
      try {
        await this.#cache.put(document, await fetchDocument(userId, document), null);
      } catch (error) {
        const isAboutThisFile = error instanceof WrongContent || (error instanceof Declined && error.status !== 401);
        if (!isAboutThisFile) throw error;
        this.#failed.add(document.sha256);
      }
      await pause(PAUSE_BETWEEN_FILES_MS);
    }
  }
}
