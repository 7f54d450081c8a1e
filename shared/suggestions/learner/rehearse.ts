import { type Choice, gatherEvidence } from "./evidence.ts";
import { KEYS, type Memory } from "./memory.ts";
import { fitWeights, type Trial, type Weights, withoutLongShots } from "./weights.ts";

const MAX_TRIALS = 1500;
const LATEST_SHARE = 0.6;
const MAX_LAG_SHARE = 0.25;
const GOLDEN_RATIO = 0.618_033_988_75;

/**
 * Replays the latest part of the history, each line against older lines only, and weights the signals by how well they
 * foretold it. The replays lag by different spans, because a real line may come a day or months after the last approval.
 */
export function rehearse(memory: Memory, choice: Choice): Weights {
  const entries = memory.under(KEYS.all).newest(memory.size);
  const latest = entries
    .slice(0, Math.floor(entries.length * LATEST_SHARE))
    .map((entry, age) => ({ entry, age }))
    .filter(({ entry }) => choice.options.has(entry.category));
  const stride = Math.max(1, latest.length / MAX_TRIALS);
  const trials: Trial[] = [];
  for (let turn = 0; ; turn++) {
    const next = latest[Math.floor(turn * stride)];
    if (!next) return fitWeights(trials);
    const { entry, age } = next;
    const lag = Math.floor(((turn * GOLDEN_RATIO) % 1) * MAX_LAG_SHARE * (entries.length - age));
    const evidence = gatherEvidence(memory, entry, choice, entries[age + lag] ?? entry);
    // Books drift, so the newest trial counts double and the oldest hardly at all.
    const importance = 2 * (1 - (turn * stride) / latest.length);
    trials.push({ evidence: withoutLongShots(evidence), category: entry.category, importance });
  }
}
