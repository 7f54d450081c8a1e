import type { Compilable } from "kysely";
import { coalesce } from "#shared/sync/coalesce.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import { books, scopeTo } from "../../queries/books.ts";
import type { QueryDesk } from "../../queries/query-desk.ts";
import { sliceAt } from "../../queries/slice.ts";
import { DEFAULT_SORT } from "../list-layout.ts";
import { invoiceSlice, NO_FILTERS } from "../queries.ts";
import { RELEASE, withFirstPages } from "./store.ts";

const ROWS = 30;
const SHOWN_TABLES = ["invoices", "lines", "partners", "categories"];

/** Renews each workspace's first page in the first lull after it may have changed, and drops it with the workspace. */
export class FirstPageKeeper {
  readonly #userId: UserId;
  readonly #desk: QueryDesk;
  readonly #current = new Set<WorkspaceId>();
  #ready: readonly WorkspaceId[] | undefined;

  constructor(userId: UserId, desk: QueryDesk) {
    this.#userId = userId;
    this.#desk = desk;
  }

  rowsChanged(workspaceId: WorkspaceId, tables: readonly string[]): void {
    if (tables.some((table) => SHOWN_TABLES.includes(table))) this.#current.delete(workspaceId);
  }

  /** To be called after each of the engine's steps, with the workspaces that are fit to show. */
  keep(ready: readonly WorkspaceId[]): void {
    const hasLostOne = this.#ready?.some((id) => !ready.includes(id)) ?? true;
    this.#ready = ready;
    // The engine must not fail over what is only a convenience.
    if (hasLostOne) this.#dropOthers(ready).catch(console.warn);
    if (this.#outdated().length > 0) this.#renew().catch(console.warn);
  }

  #dropOthers(ready: readonly WorkspaceId[]): Promise<void> {
    return withFirstPages(this.#userId, async (db) => {
      for (const id of await db.getAllKeys("pages")) if (!ready.includes(id)) await db.delete("pages", id);
    });
  }

  #outdated(): WorkspaceId[] {
    return this.#ready?.filter((id) => !this.#current.has(id)) ?? [];
  }

  readonly #renew = coalesce(async () => {
    if (this.#outdated().length > 0) await this.#desk.whenIdle(async () => {});
    for (const workspaceId of this.#outdated()) {
      this.#current.add(workspaceId);
      const ask = <Shape>(query: Compilable<Shape>): Promise<Shape[]> =>
        this.#desk.answer({ type: "query", urgency: "later", ...scopeTo(workspaceId, query) }) as Promise<Shape[]>;
      const invoices = await ask(invoiceSlice(NO_FILTERS, DEFAULT_SORT, sliceAt(0, ROWS)));
      const categories = await ask(books.selectFrom("categories").selectAll());
      // Loaded only now, since setting up the formats would delay the engine's start.
      const { cellsOf } = await import("./cells.ts");
      const rows = invoices.map((invoice) => cellsOf(invoice, categories));
      await withFirstPages(this.#userId, async (db) => {
        if (this.#ready?.includes(workspaceId)) await db.put("pages", { release: RELEASE, rows }, workspaceId);
      });
    }
  });
}
