import { once } from "node:events";
import { WebSocket } from "ws";
import { Link } from "#client/sync/link.ts";
import { SESSION_COOKIE } from "#server/auth/cookie.ts";
import { readablePartitions } from "#shared/access/policy.ts";
import { RECORD_MIGRATIONS } from "#shared/records/migrations/index.ts";
import type { Change } from "#shared/records/store.ts";
import { SYNC_PATH } from "#shared/sync/protocol.ts";
import { newId } from "#shared/values/id.ts";
import type { SeededPerson } from "../seed/firm.ts";
import { parsedOnce } from "./parsed-once.ts";
import type { Served } from "./usage.ts";

export const headersOf = ({ url }: Served, { token }: SeededPerson) => ({
  origin: url,
  cookie: `${SESSION_COOKIE}=${token}`,
});

/** Where a device that has seen everything stands, for each workspace. */
export function endsOfLogs({ server }: Served): Map<string, { epoch: string; mark: string }> {
  const ends = server.sql(
    `select id, epoch, mark from workspaces join log on "workspaceId" = workspaces.id and seq = head`,
  );
  return new Map(ends.map(({ id, ...end }) => [id, end]));
}

const parseChanges = parsedOnce((bytes) => JSON.parse(`${bytes}}`));

/** The peers' messages differ only from the workspace's id on, where their cursors and verdicts are. */
function parse(bytes: Buffer) {
  const own = bytes.lastIndexOf('],"workspaceId":') + 1;
  if (own === 0) return JSON.parse(bytes.toString());
  return { ...parseChanges(bytes.subarray(0, own)), ...JSON.parse(`{${bytes.subarray(own + 1)}`) };
}

/** The app's own `Link` on a socket. It parses every message and keeps no rows. Any refusal is a failure. */
export class Device {
  readonly #ws: WebSocket;
  readonly #queues = new Map<string, { envelope: { id: string } }[]>();
  readonly #waiting = new Set<() => void>();
  readonly #pages = [];
  #link: Link;
  #failure: Error | undefined;
  #account;
  #stream;
  onChanges: (changes: Change[]) => void = () => {};

  private constructor(served: Served, person: SeededPerson) {
    this.#ws = new WebSocket(served.url.replace("http", "ws") + SYNC_PATH, { headers: headersOf(served, person) })
      .on("upgrade", ({ socket }) => (this.#stream = socket))
      .on("message", (bytes) => this.#hear(parse(bytes)))
      .on("error", (error) => this.#fail(error))
      .on("close", (code) => this.#fail(new Error(`A device's socket closed with ${code}.`)));
  }

  /** Resolves once it has caught up with each of its user's workspaces that `ends` has. */
  static async connect(served: Served, person: SeededPerson, ends = endsOfLogs(served)): Promise<Device> {
    const device = new Device(served, person);
    await once(device.#ws, "open");
    const link = new Link((text) => device.#ws.send(text), person.userId, RECORD_MIGRATIONS.length);
    device.#link = link;
    await device.until(() => device.#account);
    const followed = device.#account.workspaces.filter(({ id }) => ends.has(id));
    for (const { id, standing } of followed)
      link.pull(id, { cursor: { ...ends.get(id), partitions: readablePartitions(standing) }, state: {} });
    await device.until(() => followed.every(({ id }) => link.isCaughtUp(id)));
    return device;
  }

  /** In both directions, with the HTTP upgrade and the frames' headers. */
  get bytes(): number {
    return this.#stream.bytesRead + this.#stream.bytesWritten;
  }

  run(workspaceId: string, { name, version }, inputs: readonly unknown[]): void {
    const queue = this.#queues.get(workspaceId) ?? [];
    this.#queues.set(workspaceId, queue);
    const madeAt = new Date().toISOString();
    for (const input of inputs) queue.push({ envelope: { id: newId(), name, version, input, madeAt } });
    this.#link.push(workspaceId, queue);
  }

  /** Fetches a workspace that it does not follow, page by page. Returns how many rows that was. */
  async takeSnapshot(workspaceId: string): Promise<number> {
    let rows = 0;
    for (let replica = { cursor: null, state: {} }; ; ) {
      this.#link.pull(workspaceId, replica);
      await this.until(() => this.#pages.length > 0);
      const { cursor, next, changes, csv = [] } = this.#pages.shift();
      rows += csv.reduce((sum, part) => sum + part.rows, changes.length);
      if (!next) return rows;
      replica = { cursor, state: { snapshot: { position: next } } };
    }
  }

  /** Resolves when all that it has run has been accepted. */
  settled(): Promise<void> {
    return this.until(() => [...this.#queues.values()].every((queue) => queue.length === 0));
  }

  /** `holds` is asked after each message. */
  until(holds: () => unknown): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = () => {
        if (!this.#failure && !holds()) return;
        this.#waiting.delete(check);
        if (this.#failure) reject(this.#failure);
        else resolve();
      };
      this.#waiting.add(check);
      check();
    });
  }

  close(): void {
    this.#ws.terminate();
  }

  #hear(message): void {
    if (message.type === "welcome") this.#account = message.account;
    else if (message.type === "stale") this.#fail(new Error("A device's cursor was stale."));
    else this.#link.heard(message);
    const queue = this.#queues.get(message.workspaceId) ?? [];
    for (const { commandId, problems } of message.verdicts ?? []) {
      if (problems.length > 0) this.#fail(new Error(`A command was refused: ${problems[0].reason}`));
      if (queue.shift()?.envelope.id !== commandId) this.#fail(new Error("A verdict came out of order."));
    }
    if (message.type === "page") this.#pages.push(message);
    if (message.type === "changes") this.onChanges(message.changes);
    this.#link.push(message.workspaceId, queue);
    for (const check of this.#waiting) check();
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    for (const check of this.#waiting) check();
  }
}
