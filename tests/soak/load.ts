import { setTimeout as pause } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import * as Y from "yjs";
import { documents } from "#shared/documents/tables.ts";
import type { Actor, Outcome } from "./actors/actor.ts";
import { Bookkeeper } from "./actors/bookkeeper.ts";
import { NoteTaker } from "./actors/note-taker.ts";
import { Uploader } from "./actors/uploader.ts";
import { foundFirm } from "./found-firm.ts";
import { Mirror } from "./mirror.ts";
import { type Member, Route, type Visit } from "./servers.ts";

const PATIENCE_MS = 90_000;

export type Counts = Record<Actor["kind"], number>;

/**
 * Eight devices at work in one workspace, through nothing but the set-up link, HTTP and sockets. They spread over the
 * servers in `urls`, and each moves to the next when its own fails. The caller may change that list at any time.
 */
export class Load {
  readonly members: Member[];
  readonly #actors: Actor[];
  readonly #follower: { route: Route; mirror: Mirror };
  readonly #inspector: Route;
  #working = 0;

  static async start(urls: readonly string[], setUpLink: string): Promise<Load> {
    const roles = ["accountant", "accountant", "clientOwner", "clientMember"];
    return new Load(urls, await foundFirm(urls[0], setUpLink, roles));
  }

  private constructor(urls: readonly string[], members: Member[]) {
    const [ada, ben, mia, cleo, dan] = members;
    let routes = 0;
    const route = (member) => new Route(urls, member, routes++);
    this.members = members;
    this.#actors = [
      new Bookkeeper(route(ada)),
      new Bookkeeper(route(ben), new Mirror(ada.workspaceId)),
      new Bookkeeper(route(mia), new Mirror(ada.workspaceId)),
      new Uploader(route(cleo)),
      new Uploader(route(dan)),
      new NoteTaker(route(ben)),
      new NoteTaker(route(mia)),
    ];
    this.#follower = { route: route(ada), mirror: new Mirror(ada.workspaceId) };
    this.#inspector = route(ada);

    for (const actor of this.#actors) {
      this.#working++;
      void actor.route.persist((visit) => actor.work(visit)).then(() => this.#working--);
    }
    const { mirror } = this.#follower;
    void this.#follower.route.persist(async (visit) => {
      const channel = await visit.sync();
      await mirror.follow(channel);
      await channel.until((message) => mirror.take(message));
    });
  }

  get acknowledged(): Counts {
    return this.#count((actor) => actor.acknowledged);
  }

  /** How often devices of each kind have had to connect again. */
  get failures(): Counts {
    return this.#count((actor) => actor.route.failures);
  }

  get resumedUploads(): number {
    return this.#count((actor) => (actor instanceof Uploader ? actor.resumed : 0)).files;
  }

  /** How many devices wait for an answer just now, from that server or from any. */
  inFlight(url?: string): Counts {
    return this.#count((actor) => Number(actor.isInFlight && (!url || actor.route.url === url)));
  }

  /** Resolves once every device has had something more acknowledged. */
  progress(): Promise<void> {
    const before = this.#actors.map((actor) => actor.acknowledged);
    const hasMoved = (actor, index) => actor.acknowledged > before[index];
    return this.until("every device to get further", () => this.#actors.every(hasMoved));
  }

  async until(what: string, isSo: () => boolean): Promise<void> {
    for (const began = Date.now(); !isSo(); await pause(1)) {
      if (Date.now() - began < PATIENCE_MS) continue;
      const failures = new Set(this.#routes.map(({ lastFailure }) => lastFailure).filter(Boolean));
      throw new Error(`Waited in vain for ${what}. The devices' last failures: ${[...failures].join("; ")}`);
    }
  }

  /** Lets the devices finish what they have begun, and the server read every invoice. */
  async settle(): Promise<void> {
    for (const actor of this.#actors) actor.isStopping = true;
    await this.until("the devices to finish", () => this.#working === 0);
    const sent = this.#actors.flatMap((actor) => (actor instanceof Uploader ? actor.sent : []));
    const { tables } = this.#follower.mirror;
    for (const { address } of sent.filter(({ address }) => address.holder === "documents")) {
      const isRead = () => (tables.get(documents.name)?.get(address.id)?.status ?? "waiting") !== "waiting";
      await this.until(`document ${address.id} to be read`, isRead);
    }
  }

  /** Settles, compares what the server holds with all that it acknowledged, and ends. Returns what is wrong. */
  async finish(): Promise<string[]> {
    try {
      await this.settle();
      const patience = setTimeout(() => this.#inspector.end(), 5 * PATIENCE_MS);
      const problems = await this.#inspector.persist((visit) => this.#inspect(visit));
      clearTimeout(patience);
      return problems ?? [`The final check failed: ${this.#inspector.lastFailure}`];
    } finally {
      this.end();
    }
  }

  /** Ends at once, with no check. */
  end(): void {
    for (const route of this.#routes) route.end();
  }

  get #routes(): Route[] {
    return [...this.#actors.map(({ route }) => route), this.#follower.route, this.#inspector];
  }

  async #inspect(visit: Visit): Promise<string[]> {
    const outcome: Outcome = { books: new Mirror(visit.member.workspaceId), notes: new Y.Doc(), visit };
    await outcome.books.follow(await visit.sync());
    const room = await visit.notes();
    room.send({ type: "stateVector", content: Y.encodeStateVector(outcome.notes) });
    Y.applyUpdate(outcome.notes, (await room.until(({ type }) => type === "missing")).content);

    const { mirror } = this.#follower;
    const problems = [];
    for (const actor of this.#actors)
      problems.push(actor.problems, actor.mirror?.problems ?? [], await actor.check(outcome));
    await this.until("the follower", () => isDeepStrictEqual(mirror.tables, outcome.books.tables)).catch(() =>
      problems.push("The device that followed the log all along differs from a new snapshot"),
    );
    return [...problems.flat(), ...mirror.problems];
  }

  #count(amount: (actor: Actor) => number): Counts {
    const counts = { commands: 0, files: 0, notes: 0 };
    for (const actor of this.#actors) counts[actor.kind] += amount(actor);
    return counts;
  }
}
