import { type Entry, type Traits, UNDATED } from "./entry.ts";
import type { Option } from "./example.ts";
import type { Hint } from "./hints.ts";
import { allWords, KEYS, type Memory, nameFragments } from "./memory.ts";

/** Each signal's weight before a ledger has shown what it is worth there. */
export const SIGNALS = {
  kind: 1,
  kindLately: 1.5,
  kindNearAmount: 1,
  kindCloseAmount: 1,
  kindSeen: 0.7,
  partner: 1,
  partnerLately: 0.7,
  partnerNearAmount: 0.7,
  partnerSeen: 1,
  partnerSameAmount: 2,
  sameAmount: 1,
  wordingNearAmount: 1,
  wordingAcrossPartners: 0.3,
  words: 2,
  neighbours: 2,
  fragments: 2,
  common: 0.2,
  commonNearAmount: 0.3,
  commonLately: 0.3,
  commonShape: 0.3,
  hints: 3,
  wrongDirection: -3,
};
export type Signal = keyof typeof SIGNALS;
export const SIGNAL_NAMES = Object.keys(SIGNALS) as Signal[];
const PLACES = Object.fromEntries(SIGNAL_NAMES.map((name, index) => [name, index])) as Record<Signal, number>;

export type Choice = { options: ReadonlyMap<string, Option>; hints: (word: string) => Hint[] };

/** `values` are in the order of `SIGNAL_NAMES`. */
export type Candidate = { category: string; values: number[] };

export type Evidence = {
  /** Whether the history has this partner with this wording (a "kind" of line), only this partner, or not even that. */
  familiarity: "kind" | "partner" | "new";
  /** From 0, when the partner was just seen, to about 1 after a year. */
  staleness: number;
  candidates: Candidate[];
};

const WINDOW = 150;
const WORD_WINDOW = 60;
const NEIGHBOURS = 15;

type Votes = Map<string, number>;

/** What the entries older than `horizon` say about a line. */
export function gatherEvidence(memory: Memory, line: Traits, choice: Choice, horizon: Entry | null): Evidence {
  const recall = (key: string | null, limit = WINDOW): Entry[] =>
    memory
      .under(key)
      .newest(limit, horizon)
      .filter((entry) => choice.options.has(entry.category));
  const rows = new Map<string, number[]>();
  const record = (signal: Signal, votes: Votes, scale: (votes: number) => number = Number): void => {
    for (const [category, weight] of votes) {
      const values = rows.get(category) ?? SIGNAL_NAMES.map(() => 0);
      values[PLACES[signal]] = scale(weight);
      rows.set(category, values);
    }
  };
  const near = (width: number) => (entry: Entry) => nearness(line, entry, width);
  const support = (votes: number): number => Math.log1p(4 * votes) / 2;

  const kind = recall(KEYS.kind(line));
  const kindVotes = tally(kind, fading(kind, 180));
  record("kind", shares(kindVotes, 0.5));
  record("kindSeen", kindVotes, support);
  record("kindLately", shares(tally(kind, fading(kind, 14)), 0.2));
  record("kindNearAmount", shares(tally(kind, near(0.5)), 0.5));
  record("kindCloseAmount", shares(tally(kind, near(0.05)), 0.5));

  const partner = recall(KEYS.partner(line));
  const partnerVotes = tally(partner, fading(partner, 180));
  record("partner", shares(partnerVotes, 0.5));
  record("partnerSeen", partnerVotes, support);
  record("partnerLately", shares(tally(partner, fading(partner, 14)), 0.2));
  record("partnerNearAmount", shares(tally(partner, near(0.3)), 0.5));

  const sameAmount = recall(KEYS.amount(line));
  const repeated = sameAmount.filter((entry) => entry.partner === line.partner);
  record("partnerSameAmount", shares(tally(repeated, fading(repeated, 60)), 0.5));
  record("sameAmount", shares(tally(sameAmount), 2));

  record("wordingNearAmount", shares(tally(recall(KEYS.wording(line)), near(0.5)), 1));
  record("wordingAcrossPartners", shares(tally(recall(KEYS.firstsByWording(line))), 2), logShare);
  record("common", shares(tally(recall(KEYS.all)), 5), logShare);
  const newcomers = recall(KEYS.firsts);
  const sameShape = newcomers.filter((entry) => isRound(entry) === isRound(line));
  record("commonNearAmount", shares(tally(newcomers, near(0.7)), 2), logShare);
  record("commonLately", shares(tally(newcomers, fading(newcomers, 60)), 2), logShare);
  record("commonShape", shares(tally(sameShape, near(1.5)), 2), logShare);

  const firsts = memory.under(KEYS.firsts).countBefore(horizon);
  const clue = (key: string): Clue => ({
    entries: recall(key, WORD_WINDOW),
    rarity: Math.log((firsts + 2) / (memory.under(key).countBefore(horizon) + 0.5)),
  });
  const words = allWords(line);
  const wordClues = words.map((word) => clue(KEYS.word(word)));
  record("words", tellingVotes(wordClues), Math.log1p);
  record("neighbours", neighbourVotes(wordClues));
  record("fragments", neighbourVotes(nameFragments(line).map((fragment) => clue(KEYS.fragment(fragment)))));
  record(
    "hints",
    tally(words.flatMap(choice.hints), (hint) => hint.strength),
    Math.sqrt,
  );

  const opposite = line.amount < 0 ? "expense" : "income";
  const candidates = [...rows].map(([category, values]) => {
    values[PLACES.wrongDirection] = Number(line.amount !== 0 && choice.options.get(category)?.direction === opposite);
    return { category, values };
  });
  const last = kind[0] ?? partner[0];
  const days = last && last.day !== UNDATED ? Math.max(0, line.day - last.day) : 0;
  return {
    familiarity: kind[0] ? "kind" : partner[0] ? "partner" : "new",
    staleness: Math.log1p(Math.min(days, 1000) / 30) / 2.5,
    candidates,
  };
}

export function signalOf(candidate: Candidate, signal: Signal): number {
  return candidate.values[PLACES[signal]] ?? 0;
}

/** 1 for equal amounts, a half when they differ by the ratio e^width, and next to nothing across signs. */
export function nearness(a: Traits, b: Traits, width: number): number {
  return (a.amount < 0 === b.amount < 0 ? 1 : 0.05) / (1 + ((a.size - b.size) / width) ** 2) ** 2;
}

/** Fees and subscriptions tend to be whole amounts, and what is bought by the basket does not. */
function isRound(line: Traits): boolean {
  return line.amount % 100 === 0;
}

/** Age counts from the newest of the entries, so that a partner last seen a year ago is still known. */
function fading(entries: readonly Entry[], scaleDays: number): (entry: Entry) => number {
  const newest = entries[0]?.day ?? 0;
  return (entry) => 1 / (1 + (newest - entry.day) / scaleDays) ** 2;
}

function tally<Item extends { category: string }>(items: readonly Item[], weigh?: (item: Item) => number): Votes {
  const votes: Votes = new Map();
  for (const item of items) votes.set(item.category, (votes.get(item.category) ?? 0) + (weigh?.(item) ?? 1));
  return votes;
}

/** `doubt` votes go to no category, so that one of one counts for less than ten of ten. */
function shares(votes: Votes, doubt: number): Votes {
  let total = doubt;
  for (const weight of votes.values()) total += weight;
  const result: Votes = new Map();
  for (const [category, weight] of votes) result.set(category, weight / total);
  return result;
}

function logShare(share: number): number {
  return Math.log1p(100 * share) / 2;
}

/** The earlier lines that have one word or fragment of this line. */
type Clue = { entries: Entry[]; rarity: number };

/** Squaring lets one word that always means a category outvote several that lean to another. */
function tellingVotes(clues: readonly Clue[]): Votes {
  const votes: Votes = new Map();
  for (const { entries } of clues) {
    for (const [category, share] of shares(tally(entries), 0.7)) {
      votes.set(category, (votes.get(category) ?? 0) + share ** 2);
    }
  }
  return votes;
}

/** The votes of the lines that share the most of the clues, rare clues counting for more. */
function neighbourVotes(clues: readonly Clue[]): Votes {
  const whole = clues.reduce((sum, clue) => sum + clue.rarity, 0);
  const overlaps = new Map<Entry, number>();
  for (const { entries, rarity } of clues) {
    for (const entry of entries) overlaps.set(entry, (overlaps.get(entry) ?? 0) + rarity / whole);
  }
  const nearest = [...overlaps]
    .sort((a, b) => b[1] - a[1])
    .slice(0, NEIGHBOURS)
    .map(([{ category }, overlap]) => ({ category, overlap }));
  return shares(
    tally(nearest, ({ overlap }) => overlap ** 3),
    0.1,
  );
}
