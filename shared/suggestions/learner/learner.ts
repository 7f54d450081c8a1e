import { fold } from "../../values/fold.ts";
import { groupBy } from "../../values/groups.ts";
import type { Example, Observation, Option, Suggestion } from "./example.ts";

export type { Example, Observation, Option, Suggestion };

export class Learner {
  readonly #examples = new Map<string, Example>();

  set(id: string, example: Example): void {
    this.#examples.set(id, example);
  }

  delete(id: string): void {
    this.#examples.delete(id);
  }

  suggest(line: Observation, options: readonly Option[]): Suggestion | null {
    const allowed = new Set(options.map((option) => option.category));
    const same = [...this.#examples.values()].filter(
      (example) => allowed.has(example.category) && fold(example.partner) === fold(line.partner),
    );
    const [best, ...others] = [...groupBy(same, (example) => example.category)].sort(
      (a, b) => b[1].length - a[1].length,
    );
    if (!best) return null;
    return {
      category: best[0],
      confidence: best[1].length / (same.length + 1),
      alternatives: others.slice(0, 2).map(([category]) => category),
      reason: `${best[1].length} of the last ${same.length} from this ${line.amount < 0 ? "customer" : "supplier"}`,
    };
  }
}
