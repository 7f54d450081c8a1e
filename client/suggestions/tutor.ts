import { SerialQueue } from "#shared/sync/serial-queue.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { askBooks } from "../queries/ask-books.ts";
import type { EnginePort } from "../sync/engine-port.ts";
import { Examples, type Syllabus } from "./examples.ts";
import type { Guesses, Lesson } from "./learner-worker.ts";

export type Exercise = Omit<Lesson, "examples">;

/** One for each set of books that this tab has had suggestions for, so that going from page to page does not retrain it. */
const tutors = new Map<string, Tutor>();
const MOST_TUTORS = 2;

/** Keeps a learner, in its worker, in step with a workspace's examples. */
class Tutor {
  readonly #worker = new Worker(new URL("./learner-worker.ts", import.meta.url), { type: "module" });
  readonly #turns = new SerialQueue();
  readonly #examples: Examples;
  readonly #watchers = new Set<() => void>();
  readonly #stopListening: () => void;

  constructor(engine: EnginePort, workspaceId: WorkspaceId, syllabus: Syllabus) {
    this.#examples = new Examples(syllabus, askBooks(engine, workspaceId, { urgency: "later" }));
    this.#stopListening = engine.listen((news) => {
      const isOwn = news.type === "rowsChanged" && news.workspaceId === workspaceId;
      if (news.type === "engineStarted") this.#examples.distrust();
      else if (!isOwn || !this.#examples.rowsChanged(news.tables, news.ids)) return;
      for (const watcher of this.#watchers) watcher();
    });
  }

  /** Calls back when there is something new to learn. */
  watch(watcher: () => void): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  ask(exercise: Exercise): Promise<Guesses> {
    return this.#turns.run(async () => {
      this.#worker.postMessage({ ...exercise, examples: await this.#examples.takeChanges() } satisfies Lesson);
      return new Promise((resolve) => {
        this.#worker.onmessage = ({ data }: MessageEvent<Guesses>) => resolve(data);
        // Without a learner there are no suggestions, and everything else goes on.
        this.#worker.onerror = () => resolve(new Map());
      });
    });
  }

  end(): void {
    this.#stopListening();
    this.#worker.terminate();
  }
}

export function tutorFor(engine: EnginePort, workspaceId: WorkspaceId, syllabus: Syllabus): Tutor {
  const subject = `${syllabus.name} ${workspaceId}`;
  const tutor = tutors.get(subject) ?? new Tutor(engine, workspaceId, syllabus);
  tutors.delete(subject);
  tutors.set(subject, tutor);
  for (const [oldest, spent] of [...tutors].slice(0, -MOST_TUTORS)) {
    spent.end();
    tutors.delete(oldest);
  }
  return tutor;
}
