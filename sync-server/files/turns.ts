import type { IncomingMessage } from "node:http";

/**
 * Lets one request at a time work on a part. A device often knows of a dead connection long before the server does,
 * so a new request ends one that is still waiting for its body.
 */
export class Turns {
  readonly #latest = new Map<string, { request: IncomingMessage; over: Promise<unknown> }>();

  isTaken(part: string): boolean {
    return this.#latest.has(part);
  }

  async take<Result>(part: string, request: IncomingMessage, work: () => Promise<Result>): Promise<Result> {
    const earlier = this.#latest.get(part);
    if (earlier && !earlier.request.complete) earlier.request.destroy();
    const result = (earlier?.over ?? Promise.resolve()).then(work);
    const turn = { request, over: result.catch(() => {}) };
    this.#latest.set(part, turn);
    await turn.over;
    if (this.#latest.get(part) === turn) this.#latest.delete(part);
    return result;
  }
}
