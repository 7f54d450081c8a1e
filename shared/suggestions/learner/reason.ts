import type { Entry, Traits } from "./entry.ts";
import { type Candidate, type Choice, nearness, signalOf } from "./evidence.ts";
import { allWords, KEYS, type Memory } from "./memory.ts";
import { wordsOf } from "./words.ts";

const RECENT_LINES = 12;
const SEARCHED_LINES = 150;
const MIN_LIKENESS = 0.25;
/** With fewer lines than this, what is common in the books is no evidence about a line unlike any of them. */
const MIN_LINES_FOR_BASE_RATE = 30;

export type Case = { memory: Memory; line: Traits; choice: Choice; text: string };

/** No suggestion is surer than its grounds allow, whatever the model says. */
export type Reason = { text: string; maxConfidence: number };

/** Every count is of real lines, in all categories, so that it can be checked against the books. */
export function reasonFor(subject: Case, candidate: Candidate): Reason | null {
  const { category } = candidate;
  const tallies = countsFor(subject, category);
  const maxConfidence = ceilingFor(Math.max(...tallies.map(({ hits }) => hits)));
  const majority = tallies.find(({ hits, of }) => 2 * hits > of);
  if (majority) return { text: majority.text, maxConfidence };

  const hint = hintFor(subject, category);
  const [best] = tallies.filter(({ hits }) => hits > 0).sort((a, b) => b.hits / b.of - a.hits / a.of);
  if (hint) return { text: hint, maxConfidence };
  if (best) return { text: best.text, maxConfidence };
  const { memory, line } = subject;
  const earlier = memory.under(KEYS.partner(line)).newest(memory.size);
  if (earlier.some((entry) => entry.category === category)) {
    return { text: `Used earlier for this ${roleOf(subject, category)}`, maxConfidence };
  }
  if (Math.max(signalOf(candidate, "fragments"), signalOf(candidate, "neighbours")) >= MIN_LIKENESS) {
    return { text: "Resembles earlier lines in this category", maxConfidence };
  }
  if (memory.size < MIN_LINES_FOR_BASE_RATE) return null;
  return { text: "A guess from the categories used lately", maxConfidence };
}

/** A guess stays modest, and it takes three agreeing lines to reach 0.9. */
function ceilingFor(agreeingLines: number): number {
  return agreeingLines === 0 ? 0.6 : Math.min(0.99, 1 - 0.25 / agreeingLines);
}

export function correctionReason(subject: Case, correction: Entry): string {
  const from = subject.line.partner ? ` from this ${roleOf(subject, correction.category)}` : "";
  return correction.corrected
    ? `A similar line${from} was corrected to this category`
    : `Chosen for the latest similar line${from}`;
}

type Count = { hits: number; of: number; text: string };

/** The plainest first. */
function countsFor(subject: Case, category: string): Count[] {
  const { memory, line } = subject;
  const recall = (key: string | null): Entry[] => memory.under(key).newest(SEARCHED_LINES);
  const from = `from this ${roleOf(subject, category)}`;
  const partner = recall(KEYS.partner(line));
  const groups: [string, Entry[]][] = [
    [from, partner],
    [`${from} with this wording`, line.partner && line.wording ? recall(KEYS.kind(line)) : []],
    [`${from} with this amount`, partner.filter((entry) => entry.amount === line.amount)],
    [`${from} with a similar amount`, partner.filter((entry) => nearness(line, entry, 0.5) > 0.4)],
    ["with this wording", recall(KEYS.wording(line))],
  ];
  const counts = groups.map(([group, entries]) => {
    const recent = entries.slice(0, RECENT_LINES);
    const hits = recent.filter((entry) => entry.category === category).length;
    const share = recent.length === 1 ? "The last line" : `${hits} of the last ${recent.length}`;
    return { hits, of: recent.length, text: `${share} ${group}` };
  });
  const byWord = allWords(line).map((word) => {
    const entries = recall(KEYS.word(word));
    const hits = entries.filter((entry) => entry.category === category).length;
    return { hits, of: entries.length, text: `Used before for a line with "${asWritten(subject, word)}"` };
  });
  return [...counts, ...byWord.sort((a, b) => b.hits / (b.of + 1) - a.hits / (a.of + 1))];
}

function hintFor(subject: Case, category: string): string | null {
  const [hint] = allWords(subject.line)
    .flatMap(subject.choice.hints)
    .filter((found) => found.category === category)
    .sort((a, b) => b.strength - a.strength);
  if (!hint) return null;
  const word = `"${asWritten(subject, hint.word)}"`;
  return hint.source === "name" ? `${word} matches this category's name` : `${word} suggests this category`;
}

function roleOf({ line, choice }: Case, category: string): "customer" | "supplier" {
  const direction = choice.options.get(category)?.direction ?? (line.amount < 0 ? "income" : "expense");
  return direction === "income" ? "customer" : "supplier";
}

function asWritten({ text }: Case, word: string): string {
  return text.match(/[\p{L}\p{M}]+/gu)?.find((written) => wordsOf(written)[0] === word) ?? word;
}
