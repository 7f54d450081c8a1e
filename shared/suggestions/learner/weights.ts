import { type Candidate, type Evidence, SIGNAL_NAMES, SIGNALS } from "./evidence.ts";

/** An earlier line, replayed as if it were new, with the category that a person gave it. */
export type Trial = { evidence: Evidence; category: string; importance: number };

/**
 * A multinomial logistic model over the signals, with one more outcome for "none of the candidates". It is stored as
 * departures from the starting weights: one block for all lines, one for each familiarity, and one for staleness.
 */
export type Weights = Float64Array;

const START = [...SIGNAL_NAMES.map((name) => SIGNALS[name]), 2.3];
const NONE = SIGNAL_NAMES.length;
/** Many signals repeat each other for a known partner, so "none" must start higher to stay a real possibility. */
const NONE_HEAD_START = { kind: 5, partner: 3, new: 0.5 };
const WIDTH = START.length;
const BLOCKS = { all: 0, kind: 1, partner: 2, new: 3, stale: 4 };

/** How many trials' worth of evidence it takes to move a weight. It keeps a short history near the start. */
const STIFFNESS = 8;
const MAX_RIVALS = 12;
const PASSES = 50;
const STEP = 0.15;

function startingWeights(): Weights {
  return new Float64Array(WIDTH * Object.keys(BLOCKS).length);
}

/** One for each candidate. They add up to less than 1. */
export function chancesOf(evidence: Evidence, weights: Weights): number[] {
  const blocks = blocksOf(evidence);
  const mixed = START.map((start, signal) => {
    let weight = start;
    for (const { offset, share } of blocks) weight += share * (weights[offset + signal] ?? 0);
    return weight;
  });
  const none = (mixed[NONE] ?? 0) + NONE_HEAD_START[evidence.familiarity];
  const odds = evidence.candidates.map((candidate) => Math.exp(scoreOf(candidate, mixed) - none));
  const total = odds.reduce((sum, value) => sum + value, 1);
  return odds.map((value) => value / total);
}

/** Most candidates have next to no chance, and would take most of the time. Trials and real lines must be cut alike. */
export function withoutLongShots(evidence: Evidence): Evidence {
  const chances = chancesOf(evidence, startingWeights());
  const least = chances.toSorted((a, b) => b - a)[MAX_RIVALS - 1] ?? 0;
  const candidates = evidence.candidates.filter((_, index) => (chances[index] ?? 0) >= least);
  return { ...evidence, candidates };
}

/** The weights under which the trials' true categories are likeliest, found by Adam on the whole batch. */
export function fitWeights(trials: readonly Trial[]): Weights {
  const weights = startingWeights();
  const [mean, square] = [startingWeights(), startingWeights()];
  for (let pass = 1; pass <= PASSES; pass++) {
    const slopes = weights.map((weight) => STIFFNESS * weight);
    for (const trial of trials) addSlopes(slopes, trial, weights);
    const step = STEP * (1 - (pass - 1) / PASSES);
    slopes.forEach((slope, index) => {
      const m = 0.8 * (mean[index] ?? 0) + 0.2 * slope;
      const v = 0.9 * (square[index] ?? 0) + 0.1 * slope ** 2;
      [mean[index], square[index]] = [m, v];
      const move = m / (1 - 0.8 ** pass) / (Math.sqrt(v / (1 - 0.9 ** pass)) + 0.1);
      weights[index] = (weights[index] ?? 0) - step * move;
    });
  }
  return weights;
}

function addSlopes(slopes: Weights, { evidence, category, importance }: Trial, weights: Weights): void {
  const chances = chancesOf(evidence, weights);
  const own = new Float64Array(WIDTH);
  let allErrors = 0;
  evidence.candidates.forEach(({ category: candidate, values }, index) => {
    const error = importance * ((chances[index] ?? 0) - Number(candidate === category));
    allErrors += error;
    for (let signal = 0; signal < NONE; signal++) own[signal] = (own[signal] ?? 0) + error * (values[signal] ?? 0);
  });
  own[NONE] = -allErrors;
  for (const { offset, share } of blocksOf(evidence)) {
    for (let signal = 0; signal < WIDTH; signal++) {
      slopes[offset + signal] = (slopes[offset + signal] ?? 0) + share * (own[signal] ?? 0);
    }
  }
}

function blocksOf({ familiarity, staleness }: Evidence): { offset: number; share: number }[] {
  return [
    { offset: BLOCKS.all * WIDTH, share: 1 },
    { offset: BLOCKS[familiarity] * WIDTH, share: 1 },
    { offset: BLOCKS.stale * WIDTH, share: staleness },
  ];
}

function scoreOf({ values }: Candidate, mixed: readonly number[]): number {
  let score = 0;
  for (let signal = 0; signal < NONE; signal++) score += (values[signal] ?? 0) * (mixed[signal] ?? 0);
  return score;
}
