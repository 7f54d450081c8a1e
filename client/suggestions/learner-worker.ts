import {
  type Example,
  Learner,
  type Observation,
  type Option,
  type Suggestion,
} from "#shared/suggestions/learner/learner.ts";

export interface Lesson {
  /** What has changed since the last lesson. Null for what is an example no longer. */
  examples: Map<string, Example | null>;
  options: Option[];
  lines: (Observation & { id: string })[];
}

export type Guesses = Map<string, Suggestion | null>;

const learner = new Learner();
const approved = new Map<string, string>();
/** What was last suggested for each line. Any other choice is a correction, as is a change of an approved category. */
const suggested = new Map<string, string>();

addEventListener("message", ({ data: { examples, options, lines } }: MessageEvent<Lesson>) => {
  for (const [id, example] of examples) {
    if (example) {
      const expected = suggested.get(id) ?? approved.get(id) ?? example.category;
      learner.set(id, { ...example, corrected: expected !== example.category });
      approved.set(id, example.category);
    } else {
      learner.delete(id);
      approved.delete(id);
    }
  }
  const guesses: Guesses = new Map(lines.map(({ id, ...line }) => [id, learner.suggest(line, options)]));
  for (const [id, guess] of guesses) if (guess) suggested.set(id, guess.category);
  postMessage(guesses);
});
