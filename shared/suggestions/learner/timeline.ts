import { byAge, type Entry } from "./entry.ts";

/** Entries from the oldest to the newest. Sorting waits for a reader, so loading in any order is quick. */
export class Timeline {
  readonly #entries: Entry[] = [];
  #sorted = 0;

  get size(): number {
    return this.#entries.length;
  }

  add(entry: Entry): void {
    this.#entries.push(entry);
  }

  remove(entry: Entry): void {
    const index = this.countBefore(entry);
    if (this.#entries[index] !== entry) return;
    this.#entries.splice(index, 1);
    this.#sorted -= 1;
  }

  /** The newest first, from among those older than `horizon`. */
  newest(limit: number, horizon: Entry | null = null): Entry[] {
    const end = this.countBefore(horizon);
    return this.#entries.slice(Math.max(0, end - limit), end).reverse();
  }

  oldest(): Entry | undefined {
    this.#sort();
    return this.#entries[0];
  }

  countBefore(horizon: Entry | null): number {
    this.#sort();
    return horizon ? this.#placeOf(horizon) : this.#entries.length;
  }

  #sort(): void {
    const waiting = this.#entries.length - this.#sorted;
    const single = waiting === 1 && this.#entries.pop();
    if (single) this.#entries.splice(this.#placeOf(single), 0, single);
    else if (waiting > 0) this.#entries.sort(byAge);
    this.#sorted = this.#entries.length;
  }

  #placeOf(entry: Entry): number {
    let [low, high] = [0, this.#entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const other = this.#entries[middle];
      if (other && byAge(other, entry) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
