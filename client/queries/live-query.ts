import { coalesce } from "#shared/sync/coalesce.ts";
import type { Envelope } from "#shared/sync/protocol.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { EnginePort, News } from "../sync/engine-port.ts";
import { Observable } from "../sync/observable.ts";
import type { ScopedQuery } from "./books.ts";

export interface QueryOptions<Shape> {
  /** For what the page can be used without. It is asked when the engine has nothing more pressing. */
  mayWait?: boolean;
  /** What a command will make of a row. That is shown from when the command is saved until the copy has run it. */
  foresee?(command: Envelope): ((row: Shape) => Shape) | undefined;
}

export interface Answer<Shape> {
  /** The query that it is to, as JSON. */
  key?: string;
  rows?: Shape[];
  error?: unknown;
}

interface Watched<Shape> extends QueryOptions<Shape> {
  workspaceId: WorkspaceId;
  query: ScopedQuery;
}

/** Keeps the answer to a query current. One question is on its way at a time, so fast typing asks only for its latest text. */
export class LiveQuery<Shape> {
  readonly answer = new Observable<Answer<Shape>>({});
  readonly #engine: Pick<EnginePort, "ask" | "listen">;
  #watched: Watched<Shape> | undefined;
  #isStale = false;
  #isAsking = false;
  #asking = new AbortController();
  /** The effects of saved commands that the last answer may lack. */
  #foreseen: ((row: Shape) => Shape)[] = [];

  constructor(engine: Pick<EnginePort, "ask" | "listen">) {
    this.#engine = engine;
  }

  /** Returns the way to stop. The last answer stays until the new one is there. */
  watch(watched: Watched<Shape>): () => void {
    this.#watched = watched;
    this.#askAgain();
    const stop = this.#engine.listen((news) => this.#hear(news, watched));
    return () => {
      stop();
      this.#watched = undefined;
      this.#asking.abort();
    };
  }

  #hear(news: News, { workspaceId, query, foresee }: Watched<Shape>): void {
    // A question that is on its way is put to the new engine anyway.
    if (news.type === "engineStarted" && !this.#isAsking) this.#askAgain();
    if (!("workspaceId" in news) || news.workspaceId !== workspaceId) return;
    if (news.type === "rowsChanged" && news.tables.some((table) => query.tables.includes(table))) this.#askAgain();
    const effects = news.type === "saved" ? news.commands.flatMap((command) => foresee?.(command) ?? []) : [];
    if (effects.length === 0) return;
    this.#foreseen.push(...effects);
    const { rows, ...shown } = this.answer.get();
    if (rows) this.answer.set({ ...shown, rows: withEffects(rows, effects) });
    this.#askAgain();
  }

  #askAgain(): void {
    this.#isStale = true;
    void this.#ask();
  }

  readonly #ask = coalesce(async () => {
    const predicted = this.#foreseen.length;
    if (predicted > 0) await this.#engine.ask({ type: "predicted" });
    if (!this.#watched || !this.#isStale) return;
    const { query, mayWait } = this.#watched;
    this.#isStale = false;
    this.#asking = new AbortController();
    const { signal } = this.#asking;
    const key = JSON.stringify(query);
    const urgency = key === this.answer.get().key ? "refresh" : mayWait ? "later" : "now";
    this.#isAsking = true;
    try {
      const found = await this.#engine.ask<Shape[]>({ type: "query", ...query, urgency }, signal);
      this.#foreseen.splice(0, predicted);
      this.answer.set({ key, rows: withEffects(found, this.#foreseen) });
    } catch (error) {
      if (!signal.aborted) this.answer.set({ error });
    } finally {
      this.#isAsking = false;
    }
  });
}

function withEffects<Shape>(rows: Shape[], effects: readonly ((row: Shape) => Shape)[]): Shape[] {
  return effects.reduce((changed, effect) => changed.map(effect), rows);
}
