import { sql } from "kysely";
import type { Id, WorkspaceId } from "#shared/values/id.ts";
import { type Core, emit } from "../core.ts";
import { clusterTables } from "./tables.ts";

type Parts = Pick<Core, "db" | "signals">;

/** Finds in the database what other nodes have done, and signals it here. It needs no notification to have arrived. */
export class Lookout {
  readonly #core: Parts;
  readonly #node: Id;
  #workspaces = new Map<WorkspaceId, { head: number; notesRevision: Id | null }>();
  #lastNotice: number | undefined;

  constructor(core: Parts, node: Id) {
    this.#core = core;
    this.#node = node;
  }

  async readNotices(): Promise<void> {
    const notices = clusterTables(this.#core.db).selectFrom("notices").selectAll();
    this.#lastNotice ??= (await notices.orderBy("seq", "desc").limit(1).executeTakeFirst())?.seq ?? 0;
    for (const { seq, node, signal } of await notices.where("seq", ">", this.#lastNotice).orderBy("seq").execute()) {
      this.#lastNotice = seq;
      if (node !== this.#node) emit(this.#core, JSON.parse(signal));
    }
  }

  async readWorkspaces(): Promise<void> {
    const workspaces = await this.#core.db.selectFrom("workspaces").select(["id", "head", "notesRevision"]).execute();
    for (const { id, head, notesRevision } of workspaces) {
      const seen = this.#workspaces.get(id);
      const hasNewNotes = notesRevision !== seen?.notesRevision;
      if (hasNewNotes) emit(this.#core, ["roomChanged", id, "notes"]);
      if (hasNewNotes || head !== seen?.head) emit(this.#core, ["workspaceChanged", id]);
    }
    this.#workspaces = new Map(workspaces.map((workspace) => [workspace.id, workspace]));
  }

  async clearOld(): Promise<void> {
    const db = clusterTables(this.#core.db);
    await db.deleteFrom("notices").where("at", "<", sql<Date>`now() - interval '1 day'`).execute();
    await db.deleteFrom("posts").where("lapsesAt", "<", sql<Date>`now()`).execute();
  }
}
