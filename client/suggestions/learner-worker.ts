import { isSameValue } from "#shared/records/table.ts";
import {
  type Example,
  Learner,
  type Observation,
  type Option,
  type Suggestion,
} from "#shared/suggestions/learner/learner.ts";

export interface Lesson {
  /** All of them. The worker finds what has changed. Absent if nothing has. */
  examples?: (Example & { id: string })[];
  options: Option[];
  lines: (Observation & { id: string })[];
}

export type Guesses = Map<string, Suggestion | null>;

const learner = new Learner();
let known = new Map<string, Example>();
/** What was last suggested for each line. Any other choice is a correction, as is a change of an approved category. */
const suggested = new Map<string, string>();

addEventListener("message", ({ data: { examples, options, lines } }: MessageEvent<Lesson>) => {
  if (examples) {
    const current = new Map(examples.map(({ id, ...example }) => [id, example]));
    for (const id of known.keys()) if (!current.has(id)) learner.delete(id);
    for (const [id, example] of current) {
      if (isSameValue(known.get(id), example)) continue;
      const expected = suggested.get(id) ?? known.get(id)?.category ?? example.category;
      learner.set(id, { ...example, corrected: expected !== example.category });
    }
    known = current;
  }
  const guesses: Guesses = new Map(lines.map(({ id, ...line }) => [id, learner.suggest(line, options)]));
  for (const [id, guess] of guesses) if (guess) suggested.set(id, guess.category);
  postMessage(guesses);
});
