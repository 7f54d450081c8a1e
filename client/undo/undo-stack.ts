import type { Workspace } from "#shared/access/account.ts";
import type { Id } from "#shared/values/id.ts";
import { Observable } from "../sync/observable.ts";

const MOST_STEPS = 100;

export type Way = "undo" | "redo";

export interface Deed {
  /** What was done, as a sentence. */
  words: string;
  /** For a step in a queue, the items to return to. */
  about?: { queue: string; ids: readonly Id[] };
  /** Resolves with whether the step was saved. */
  take(way: Way): Promise<boolean>;
}

/** What one person did in one workspace, in this tab, since the app was loaded. */
export class UndoStack {
  readonly #deeds: Record<Way, Deed[]> = { undo: [], redo: [] };
  readonly #listeners = new Set<(deed: Deed, way: Way) => void>();
  /** The words of what each way would take next. */
  readonly next = new Observable<Partial<Record<Way, string>>>({});

  add(deed: Deed): void {
    this.#deeds.redo = [];
    this.#put("undo", deed);
  }

  forget(deed: Deed): void {
    for (const way of ["undo", "redo"] as const) this.#deeds[way] = this.#deeds[way].filter((each) => each !== deed);
    this.#publish();
  }

  /** The deed changes sides before it is saved, so that a second keystroke takes the one before it. */
  async take(way: Way, deed = this.#deeds[way].at(-1)): Promise<void> {
    if (!deed || !this.#deeds[way].includes(deed)) return;
    this.#put(way === "undo" ? "redo" : "undo", deed);
    if (!(await deed.take(way))) return this.#put(way, deed);
    for (const listener of this.#listeners) listener(deed, way);
  }

  /** Hears of each step once it is saved. */
  listen(listener: (deed: Deed, way: Way) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  #put(way: Way, deed: Deed): void {
    this.forget(deed);
    this.#deeds[way] = [...this.#deeds[way], deed].slice(-MOST_STEPS);
    this.#publish();
  }

  #publish(): void {
    this.next.set({ undo: this.#deeds.undo.at(-1)?.words, redo: this.#deeds.redo.at(-1)?.words });
  }
}

const stacks = new Map<string, UndoStack>();

/** A new role starts a new stack, since the old one's words may tell of what the user can no longer read. */
export function undoStackOf({ id, standing }: Pick<Workspace, "id" | "standing">): UndoStack {
  const key = `${id} ${standing}`;
  const stack = stacks.get(key) ?? new UndoStack();
  stacks.set(key, stack);
  return stack;
}
