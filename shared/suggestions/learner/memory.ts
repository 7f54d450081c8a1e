import type { Entry, Traits } from "./entry.ts";
import { Timeline } from "./timeline.ts";
import { fragmentsOf } from "./words.ts";

/** The keys under which lines are filed. A line lacking the trait is not filed under it. */
export const KEYS = {
  all: "all",
  partner: (line: Traits): string | null => (line.partner ? `partner ${line.partner}` : null),
  wording: (line: Traits): string | null => (line.wording ? `wording ${line.wording}` : null),
  kind: (line: Traits): string | null => (line.partner || line.wording ? `kind ${line.partner} ${line.wording}` : null),
  amount: (line: Traits): string | null => (line.amount ? `amount ${line.amount}` : null),
  firsts: "firsts",
  firstsByWording: (line: Traits): string => `firsts ${line.wording}`,
  word: (word: string): string => `word ${word}`,
  fragment: (fragment: string): string => `fragment ${fragment}`,
};

const NAME_WORDS = 6;
const EMPTY = new Timeline();

/**
 * The examples, filed by what they share. Words lead only to "firsts", the earliest line of each partner, wording and
 * category: a thousand lines from one supplier say no more about a new supplier than one does.
 */
export class Memory {
  readonly #entries = new Map<string, Entry>();
  readonly #timelines = new Map<string, Timeline>();
  readonly #firsts = new Map<string, Entry>();
  readonly #unsettled = new Set<string>();

  get size(): number {
    return this.#entries.size;
  }

  under(key: string | null): Timeline {
    if (this.#unsettled.size > 0) this.#settleFirsts();
    return (key && this.#timelines.get(key)) || EMPTY;
  }

  set(entry: Entry): void {
    this.delete(entry.id);
    this.#entries.set(entry.id, entry);
    this.#file(entry, lineKeys(entry));
    this.#unsettled.add(repeatKey(entry));
  }

  delete(id: string): void {
    const entry = this.#entries.get(id);
    if (!entry) return;
    this.#entries.delete(id);
    this.#unfile(entry, lineKeys(entry));
    this.#unsettled.add(repeatKey(entry));
  }

  /** Left until someone reads, or loading the newest line first would file every line as a first in its turn. */
  #settleFirsts(): void {
    const changes = [...this.#unsettled]
      .map((key) => ({ key, before: this.#firsts.get(key), now: this.#timelines.get(key)?.oldest() }))
      .filter(({ before, now }) => before !== now);
    this.#unsettled.clear();
    for (const { key, before } of changes) {
      if (before) this.#unfile(before, firstKeys(before));
      this.#firsts.delete(key);
    }
    for (const { key, now } of changes) {
      if (!now) continue;
      this.#file(now, firstKeys(now));
      this.#firsts.set(key, now);
    }
  }

  #file(entry: Entry, keys: readonly string[]): void {
    for (const key of keys) {
      if (!this.#timelines.has(key)) this.#timelines.set(key, new Timeline());
      this.#timelines.get(key)?.add(entry);
    }
  }

  #unfile(entry: Entry, keys: readonly string[]): void {
    for (const key of keys) {
      const timeline = this.#timelines.get(key);
      timeline?.remove(entry);
      if (timeline?.size === 0) this.#timelines.delete(key);
    }
  }
}

/** Partner and description share their words, because a bank prints the partner's name in either. */
export function allWords(line: Traits): string[] {
  return [...new Set([...line.partnerWords, ...line.words])];
}

export function nameFragments(line: Traits): string[] {
  return fragmentsOf((line.partner ? line.partnerWords : line.words).slice(0, NAME_WORDS));
}

function repeatKey(entry: Entry): string {
  return `repeat ${entry.partner}\n${entry.wording}\n${entry.category}`;
}

function lineKeys(entry: Entry): string[] {
  const keys = [
    KEYS.all,
    repeatKey(entry),
    KEYS.partner(entry),
    KEYS.wording(entry),
    KEYS.kind(entry),
    KEYS.amount(entry),
  ];
  return keys.filter((key) => key !== null);
}

function firstKeys(entry: Entry): string[] {
  return [
    KEYS.firsts,
    KEYS.firstsByWording(entry),
    ...allWords(entry).map(KEYS.word),
    ...nameFragments(entry).map(KEYS.fragment),
  ];
}
