import { useEffect, useMemo, useState } from "react";
import { coalesce } from "#shared/sync/coalesce.ts";
import type { Guesses, Lesson } from "./learner-worker.ts";

type Examples = NonNullable<Lesson["examples"]>;

/** One for each set of books that this tab has had suggestions for, so that going from page to page does not retrain it. */
const tutors = new Map<string, Tutor>();
const MOST_TUTORS = 2;

class Tutor {
  readonly worker = new Worker(new URL("./learner-worker.ts", import.meta.url), { type: "module" });
  readonly #waiting: ((guesses: Guesses) => void)[] = [];
  #taught: Examples | undefined;

  constructor() {
    this.worker.onmessage = ({ data }: MessageEvent<Guesses>) => this.#waiting.shift()?.(data);
    // Without a learner there are no suggestions, and everything else goes on.
    this.worker.onerror = () => this.#waiting.shift()?.(new Map());
  }

  ask({ examples, ...lesson }: Lesson): Promise<Guesses> {
    this.worker.postMessage({ ...lesson, examples: examples === this.#taught ? undefined : examples } satisfies Lesson);
    this.#taught = examples;
    return new Promise((resolve) => this.#waiting.push(resolve));
  }
}

function tutorFor(subject: string): Tutor {
  const tutor = tutors.get(subject) ?? new Tutor();
  tutors.delete(subject);
  tutors.set(subject, tutor);
  for (const [oldest, { worker }] of [...tutors].slice(0, -MOST_TUTORS)) {
    worker.terminate();
    tutors.delete(oldest);
  }
  return tutor;
}

/** The learner's guesses, made in a worker and kept current. `lesson` must keep its identity while it is the same. */
export function useLearner(subject: string, lesson: Lesson | undefined): Guesses | undefined {
  const [guesses, setGuesses] = useState<Guesses>();
  const live = useMemo(() => {
    const state: { lesson?: Lesson } = {};
    const refresh = coalesce(async () => {
      if (state.lesson)
        setGuesses(state.lesson.lines.length > 0 ? await tutorFor(subject).ask(state.lesson) : new Map());
    });
    return { state, refresh };
  }, [subject]);
  useEffect(() => {
    live.state.lesson = lesson;
    void live.refresh();
  }, [live, lesson]);
  return guesses;
}
