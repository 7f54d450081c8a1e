import { z } from "zod";
import type { UserId } from "#shared/values/id.ts";
import type { Core } from "../core.ts";
import type { NetworkLimits } from "./network-limits.ts";

const TOPIC = "traffic";
const POST_LIFE_MS = 5000;
/** Smaller counts stay on their node, which keeps a post short however many addresses call. */
const SHARED_FROM_PART = 0.01;

export type Rate = "requestsPerUser" | "requestsPerAddress" | "messagesPerUser" | "messagesPerAddress";

const countsSchema = z.array(z.tuple([z.string(), z.number()]));
const postSchema = z.object({ window: z.int(), spent: countsSchema, sockets: countsSchema });

class Counts extends Map<string, number> {
  of(key: string): number {
    return this.get(key) ?? 0;
  }

  add(key: string, amount: number): number {
    const count = this.of(key) + amount;
    if (count === 0) this.delete(key);
    else this.set(key, count);
    return count;
  }
}

function sumOf(counts: [string, number][]): Counts {
  const sum = new Counts();
  for (const [key, count] of counts) sum.add(key, count);
  return sum;
}

/**
 * Counts rates and sockets in memory, so that no request waits for the database. What the other nodes have counted is
 * as old as the last `share`.
 */
export class Quotas {
  readonly #core: Core;
  readonly #limits: NetworkLimits;
  readonly #onReached: (limit: keyof NetworkLimits) => void;
  readonly #sockets = new Counts();
  #socketsElsewhere = new Counts();
  #window = { number: 0, spent: new Counts(), shared: new Counts(), elsewhere: new Counts(), reported: new Set() };
  #hasPosted = false;

  constructor(core: Core, limits: NetworkLimits, onReached: (limit: keyof NetworkLimits) => void) {
    this.#core = core;
    this.#limits = limits;
    this.#onReached = onReached;
  }

  /** Returns how many milliseconds the sender has to wait: 0 within the limit. */
  spend(rate: Rate, sender: string, amount = 1): number {
    const { windowMs, [rate]: limit } = this.#limits;
    const nowMs = this.#turnWindow();
    const { spent, shared, elsewhere } = this.#window;
    const key = `${rate} ${sender}`;
    const count = spent.add(key, amount);
    if (count >= limit * SHARED_FROM_PART) shared.set(key, count);
    if (count + elsewhere.of(key) <= limit) return 0;
    this.reached(rate, sender);
    return windowMs - (nowMs % windowMs);
  }

  /** False if the user has too many. Otherwise `releaseSocket` has to follow. */
  takeSocket(userId: UserId): boolean {
    const isFree = this.#sockets.of(userId) + this.#socketsElsewhere.of(userId) < this.#limits.socketsPerUser;
    if (isFree) this.#sockets.add(userId, 1);
    else this.reached("socketsPerUser", userId);
    return isFree;
  }

  releaseSocket(userId: UserId): void {
    this.#sockets.add(userId, -1);
  }

  /** Logged once in a window, so that a flood cannot fill the log. */
  reached(limit: keyof NetworkLimits, sender: string): void {
    this.#onReached(limit);
    this.#turnWindow();
    const { reported } = this.#window;
    if (!reported.has(`${limit} ${sender}`)) this.#core.logger.warn({ limit, sender }, "A network limit was reached");
    reported.add(`${limit} ${sender}`);
  }

  async share(): Promise<void> {
    const { cluster } = this.#core;
    this.#turnWindow();
    const spent = [...this.#window.shared];
    const sockets = [...this.#sockets].filter(([, count]) => count >= this.#limits.socketsPerUser * SHARED_FROM_PART);
    const hasNews = spent.length + sockets.length > 0;
    const post = { window: this.#window.number, spent, sockets };
    if (hasNews || this.#hasPosted) await cluster.post(TOPIC, post, POST_LIFE_MS);
    this.#hasPosted = hasNews;

    const posts = (await cluster.postsOn(TOPIC)).flatMap((each) => postSchema.safeParse(each).data ?? []);
    this.#window.elsewhere = sumOf(posts.flatMap((each) => (each.window === this.#window.number ? each.spent : [])));
    this.#socketsElsewhere = sumOf(posts.flatMap((each) => each.sockets));
  }

  /** Returns the time. */
  #turnWindow(): number {
    const nowMs = this.#core.now().getTime();
    const number = Math.floor(nowMs / this.#limits.windowMs);
    if (number !== this.#window.number) {
      this.#window = {
        number,
        spent: new Counts(),
        shared: new Counts(),
        elsewhere: new Counts(),
        reported: new Set(),
      };
    }
    return nowMs;
  }
}
