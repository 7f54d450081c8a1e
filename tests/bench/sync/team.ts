import { setTimeout as delay } from "node:timers/promises";
import { cpuMsOf } from "./usage.ts";

const PATIENCE_MS = 120_000;

export interface Edit {
  author: number;
  lineId: string;
  saw: string | null;
  categoryId: string;
  madeAtMs: number;
  peersReached: number;
}

export interface Books {
  lines: { id: string; categoryId: string | null }[];
  categoryIds: string[];
}

/** A server, and clients that all work on the same books. */
export interface Team {
  pid: number;
  size: number;
  send(edits: Edit[]): void;
  /** Called once for each peer that has parsed an edit, and found in it the category that was set. */
  onArrival: (edit: Edit) => void;
  /** Throws unless the server holds these categories. */
  check(lines: Books["lines"]): Promise<void>;
}

/** The same edits in the same pattern, whichever server the team has. Each client works through lines of its own. */
export class Load {
  readonly #team: Team;
  readonly #books: Books;
  readonly #turns: number[];
  #outstanding = 0;

  constructor(team: Team, books: Books) {
    this.#team = team;
    this.#books = structuredClone(books);
    this.#turns = Array(team.size).fill(0);
  }

  /** Each client keeps `window` edits on their way. An edit counts once every peer has it. */
  async flatOut(window: number, forMs: number) {
    const authors = this.#turns.map((_, author) => author);
    const owed = authors.map(() => window);
    const [began, serverMs, ownCpu] = [performance.now(), cpuMsOf(this.#team.pid), process.cpuUsage()];
    let edits = 0;
    let isRefillDue = false;
    const refill = () => {
      isRefillDue = false;
      if (performance.now() - began > forMs) return;
      for (const author of authors.filter((each) => owed[each] > 0)) this.#edit(author, owed[author]);
      owed.fill(0);
    };
    let ended = began;
    this.#whenWithAllPeers(({ author }) => {
      edits++;
      ended = performance.now();
      owed[author]++;
      if (!isRefillDue) queueMicrotask(refill);
      isRefillDue = true;
    });
    refill();
    await delay(forMs);
    await this.#allArrived();
    const { user, system } = process.cpuUsage(ownCpu);
    return {
      perSecond: (edits * 1000) / (ended - began),
      serverMicros: ((cpuMsOf(this.#team.pid) - serverMs) * 1000) / edits,
      clientsMicros: (user + system) / edits,
    };
  }

  /** The clients take turns, by the clock, until `end` settles. Returns how long each edit took to reach its last peer. */
  async steadily(perSecond: number, end: Promise<unknown>): Promise<number[]> {
    const latenciesMs = [];
    this.#whenWithAllPeers(({ madeAtMs }) => latenciesMs.push(performance.now() - madeAtMs));
    let isOver = false;
    const over = end.finally(() => (isOver = true));
    over.catch(() => {});
    for (let n = 0, began = performance.now(); !isOver; n++) {
      this.#edit(n % this.#team.size, 1);
      await delay(Math.max(0, began + ((n + 1) * 1000) / perSecond - performance.now()));
    }
    await over;
    await this.#allArrived();
    return latenciesMs;
  }

  check(): Promise<void> {
    return this.#team.check(this.#books.lines);
  }

  #edit(author: number, count: number): void {
    const { lines, categoryIds } = this.#books;
    const { size } = this.#team;
    const edits = Array.from({ length: count }, () => {
      const line = lines[(this.#turns[author]++ % Math.floor(lines.length / size)) * size + author];
      const saw = line.categoryId;
      line.categoryId = categoryIds[(categoryIds.indexOf(saw) + 1) % categoryIds.length];
      const { id: lineId, categoryId } = line;
      return { author, lineId, saw, categoryId, madeAtMs: performance.now(), peersReached: 0 };
    });
    this.#outstanding += count;
    this.#team.send(edits);
  }

  #whenWithAllPeers(then: (edit: Edit) => void): void {
    this.#team.onArrival = (edit) => {
      if (++edit.peersReached < this.#team.size - 1) return;
      this.#outstanding--;
      then(edit);
    };
  }

  async #allArrived(): Promise<void> {
    for (const began = performance.now(); this.#outstanding > 0; await delay(5))
      if (performance.now() - began > PATIENCE_MS) throw new Error(`${this.#outstanding} edits never arrived.`);
  }
}
