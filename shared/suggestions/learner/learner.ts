import { standingCorrection } from "./corrections.ts";
import { entryOf, traitsOf } from "./entry.ts";
import { type Choice, gatherEvidence } from "./evidence.ts";
import type { Example, Observation, Option, Suggestion } from "./example.ts";
import { hintsFor } from "./hints.ts";
import { Memory } from "./memory.ts";
import { correctionReason, reasonFor } from "./reason.ts";
import { rehearse } from "./rehearse.ts";
import { chancesOf, type Weights, withoutLongShots } from "./weights.ts";

export type { Example, Observation, Option, Suggestion };

const ALTERNATIVES = 2;
const MAX_OPTION_LISTS = 8;
/** A rehearsal can take seconds, so it is repeated only once this share of the examples has changed. */
const STALE_SHARE = 0.1;
/** One correction may be a new rule or an exception, so it wins the suggestion but is not approved in bulk. */
const CORRECTION_CONFIDENCE = 0.5;

type Rehearsed = { choice: Choice; weights: Weights; validUntilChange: number };

/** Suggests categories from examples. An example counts as evidence from the moment it is set. */
export class Learner {
  readonly #memory = new Memory();
  readonly #rehearsed = new Map<string, Rehearsed>();
  #changes = 0;

  /** Adds an example, or replaces the one with this id. */
  set(id: string, example: Example): void {
    this.#memory.set(entryOf(id, example));
    this.#changes += 1;
  }

  delete(id: string): void {
    const before = this.#memory.size;
    this.#memory.delete(id);
    this.#changes += before - this.#memory.size;
  }

  /** Null if nothing speaks for any of the options. Each different list of options is rehearsed on first use. */
  suggest(observation: Observation, options: readonly Option[]): Suggestion | null {
    const memory = this.#memory;
    const { choice, weights } = this.#rehearsedFor(options);
    const line = traitsOf(observation);
    const evidence = withoutLongShots(gatherEvidence(memory, line, choice, null));
    const chances = chancesOf(evidence, weights);
    const ranked = evidence.candidates
      .map((candidate, index) => ({ ...candidate, chance: chances[index] ?? 0 }))
      .sort((a, b) => b.chance - a.chance || (a.category < b.category ? -1 : 1));
    const suggestion = (category: string, confidence: number, reason: string): Suggestion => {
      const others = new Set([...ranked.map((other) => other.category), ...fallbacks(options, choice, category)]);
      others.delete(category);
      const alternatives = [...others].slice(0, ALTERNATIVES);
      return { category, confidence: Math.round(confidence * 1000) / 1000, alternatives, reason };
    };

    const subject = { memory, line, choice, text: `${observation.partner} ${observation.description}` };
    const correction = standingCorrection(memory, line, choice);
    if (correction && correction.category !== ranked[0]?.category) {
      return suggestion(correction.category, CORRECTION_CONFIDENCE, correctionReason(subject, correction));
    }
    for (const candidate of ranked) {
      const reason = reasonFor(subject, candidate);
      if (!reason) continue;
      return suggestion(candidate.category, Math.min(candidate.chance, reason.maxConfidence), reason.text);
    }
    return null;
  }

  #rehearsedFor(options: readonly Option[]): Rehearsed {
    const key = options.map(({ category, name, direction }) => `${category}\t${name}\t${direction}`).join("\n");
    const known = this.#rehearsed.get(key);
    if (known && this.#changes <= known.validUntilChange) return known;
    if (!known && this.#rehearsed.size >= MAX_OPTION_LISTS) this.#rehearsed.clear();
    const choice = known?.choice ?? {
      options: new Map(options.map((option) => [option.category, { ...option }])),
      hints: hintsFor(options),
    };
    const validUntilChange = this.#changes + this.#memory.size * STALE_SHARE;
    const rehearsed = { choice, weights: rehearse(this.#memory, choice), validUntilChange };
    this.#rehearsed.set(key, rehearsed);
    return rehearsed;
  }
}

/** For when too few categories have any evidence: the suggested one's neighbours in the list, on the same side. */
function fallbacks(options: readonly Option[], choice: Choice, category: string): string[] {
  const direction = choice.options.get(category)?.direction;
  const place = options.findIndex((option) => option.category === category);
  const following = [...options.slice(place + 1), ...options.slice(0, place)];
  const sameSide = following.filter((option) => option.direction === direction);
  return [...sameSide, ...following].slice(0, 2 * ALTERNATIVES).map((option) => option.category);
}
