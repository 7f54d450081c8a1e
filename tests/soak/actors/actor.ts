import { randomInt } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import type * as Y from "yjs";
import type { Envelope } from "#shared/sync/protocol.ts";
import { newId } from "#shared/values/id.ts";
import type { Mirror } from "../mirror.ts";
import type { Route, SyncChannel, Visit } from "../servers.ts";

/** What a device that has never been here gets from the server at the end. */
export interface Outcome {
  books: Mirror;
  notes: Y.Doc;
  visit: Visit;
}

/** A device that works without end. What has been acknowledged it never sends again, so a loss cannot heal. */
export abstract class Actor {
  abstract readonly kind: "commands" | "files" | "notes";
  acknowledged = 0;
  /** Whether it has sent something and waits for the answer. */
  isInFlight = false;
  /** Once set, it finishes what it has begun and returns. */
  isStopping = false;
  readonly problems: string[] = [];
  #waitedMs = 0;

  constructor(readonly route: Route) {}

  abstract work(visit: Visit): Promise<void>;

  /** Says what is lost, doubled or changed. */
  abstract check(outcome: Outcome): string[] | Promise<string[]>;

  protected async inFlight<Result>(exchange: () => Promise<Result>): Promise<Result> {
    const began = performance.now();
    this.isInFlight = true;
    try {
      return await exchange();
    } finally {
      this.isInFlight = false;
      this.#waitedMs = performance.now() - began;
    }
  }

  /** Longer when the server is slow. An upload takes many turns of its event loop, and would starve between commits. */
  protected rest() {
    return pause(randomInt(40) + 2 * this.#waitedMs);
  }

  /** Sends the queue, and takes each command from it as its verdict arrives. */
  protected async push(channel: SyncChannel, queue: Envelope[], mirror?: Mirror) {
    channel.send({ type: "push", workspaceId: this.route.member.workspaceId, commands: queue });
    await channel.until((message) => {
      mirror?.take(message);
      for (const { commandId, problems } of message.verdicts ?? []) {
        const index = queue.findIndex(({ id }) => id === commandId);
        if (index < 0) continue;
        const [{ name }] = queue.splice(index, 1);
        this.problems.push(...problems.map(({ reason }) => `${name} was refused: ${reason}`));
      }
      return queue.length === 0;
    });
  }
}

let lastMadeAt = 0;

/** No two have the same `madeAt`, which the audit trail keeps: that tells which command made each entry. */
export function stamped({ name, version }, input): Envelope {
  lastMadeAt = Math.max(Date.now(), lastMadeAt + 1);
  return { id: newId(), name, version, input, madeAt: new Date(lastMadeAt).toISOString() };
}

/** Each of `expected` must be in `found` once, and in order. */
export function compareSequences(what: string, expected: string[], found: string[]): string[] {
  const times = new Map(expected.map((each) => [each, 0]));
  for (const each of found) times.set(each, (times.get(each) ?? Number.NaN) + 1);
  const problems = [...times]
    .filter(([, count]) => count !== 1)
    .map(([each, count]) => `${what} ${each} ${count === 0 ? "is lost" : count ? "is doubled" : "was never sent"}`);
  return problems.length === 0 && `${expected}` !== `${found}` ? [`${what}s are out of order`] : problems;
}
