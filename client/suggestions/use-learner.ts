import { useEffect, useMemo, useState } from "react";
import type { Category } from "#shared/categories/tables.ts";
import { coalesce } from "#shared/sync/coalesce.ts";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import type { Syllabus } from "./examples.ts";
import type { Guesses } from "./learner-worker.ts";
import { type Exercise, tutorFor } from "./tutor.ts";

/** What to put to the learner: these lines, and the categories that are in use. */
export function useExercise<Line extends Exercise["lines"][number]>(
  lines: Line[] | undefined,
  categories: readonly Pick<Category, "id" | "name" | "direction" | "archived">[] | undefined,
): (Omit<Exercise, "lines"> & { lines: Line[] }) | undefined {
  return useMemo(() => {
    const options = categories
      ?.filter(({ archived }) => !archived)
      .map(({ id, name, direction }) => ({ category: id, name, direction }));
    return options && lines && { options, lines };
  }, [categories, lines]);
}

/** The learner's guesses, made in a worker and kept current. `exercise` must keep its identity while it is the same. */
export function useLearner(syllabus: Syllabus, exercise: Exercise | undefined): Guesses | undefined {
  const { engine } = useDevice();
  const { id } = useWorkspace();
  const [guesses, setGuesses] = useState<Guesses>();
  const live = useMemo(() => {
    const state: { exercise?: Exercise } = {};
    const refresh = coalesce(async () => {
      if (state.exercise) setGuesses(await tutorFor(engine, id, syllabus).ask(state.exercise));
    });
    return { state, refresh };
  }, [engine, id, syllabus]);

  useEffect(() => {
    // With nothing to guess, no example is read.
    if (!exercise?.lines.length) return;
    live.state.exercise = exercise;
    void live.refresh();
    const stop = tutorFor(engine, id, syllabus).watch(live.refresh);
    return () => {
      live.state.exercise = undefined;
      stop();
    };
  }, [engine, id, syllabus, live, exercise]);
  return guesses;
}
