import type { Account } from "#shared/access/account.ts";
import { readablePartitions } from "#shared/access/policy.ts";
import type { Standing } from "#shared/access/roles.ts";
import type { Actor } from "#shared/commands/execute.ts";
import { coalesce } from "#shared/sync/coalesce.ts";
import type { MessageOf, ServerMessage, Verdict } from "#shared/sync/protocol.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { Id, UserId, WorkspaceId } from "#shared/values/id.ts";
import type { CopyDatabase } from "../copy/copy-schema.ts";
import type { Upkeep } from "../copy/copy-upkeep.ts";
import { itemsForCommand } from "./attention-items.ts";
import { Link } from "./link.ts";
import type { Outbox } from "./outbox.ts";
import { envelopesOf, type QueuedCommand, type Restore, withAccount } from "./outbox-schema.ts";
import { FORMAT, Replica, type RowsListener } from "./replica.ts";
import { loadStates } from "./replica-store.ts";

export interface WorkspaceStatus {
  ready: boolean;
  caughtUp: boolean;
  /** Of a snapshot under way, from 0 to 1. */
  progress: number;
}

export interface EngineOptions {
  userId: UserId;
  outbox: Outbox;
  /** Migrated. */
  db: CopyDatabase;
  /** Given for a copy in PGlite, which then takes snapshots by COPY. */
  upkeep?: Upkeep;
  onRows?(workspaceId: WorkspaceId, ...changed: Parameters<RowsListener>): void;
  /** The server has been restored from a backup, so what it had confirmed may be gone. */
  onRestored?(restore: Restore): Promise<void>;
  onAccount?(account: Account): void;
  onNotes?(workspaceId: WorkspaceId, revision: Id): void;
  /** Called after each step, since any may change `status`. */
  onStep?(): void;
}

type Event = ServerMessage | { type: "connected"; send(text: string): void } | { type: "disconnected" };

/**
 * The device's half of the sync protocol. It knows no socket, timer or tab. Everything happens in one loop, a step at
 * a time. Each method resolves when that loop is idle again; if one rejects, storage has failed and the engine is spent.
 */
export class Engine {
  readonly #options: EngineOptions;
  readonly #replicas = new Map<WorkspaceId, Replica>();
  readonly #queues = new Map<WorkspaceId, QueuedCommand[]>();
  /** Of the cursors that the server has called stale. */
  readonly #staleEpochs = new Map<WorkspaceId, Id | undefined>();
  readonly #events: Event[] = [];
  /** As the server last told this engine. What a tab stores meanwhile may be newer or older than the connection. */
  #account: Account | undefined;
  #opened: WorkspaceId[] = [];
  #link: Link | null = null;
  #lastPosition = 0;
  #outboxChanged = true;
  #work: Promise<void> = Promise.resolve();

  private constructor(options: EngineOptions) {
    this.#options = options;
  }

  static async start(options: EngineOptions): Promise<Engine> {
    const engine = new Engine(options);
    engine.#account = (await options.outbox.facts()).account;
    for (const [workspaceId, state] of await loadStates(options.db))
      await engine.#addReplica(workspaceId, state).load();
    await engine.#readOutbox();
    await engine.#conformToAccount();
    return engine;
  }

  get status(): Record<WorkspaceId, WorkspaceStatus> {
    return Object.fromEntries(
      [...this.#replicas].map(([workspaceId, { state, progress }]) => {
        return [workspaceId, { ready: state.ready, caughtUp: this.#link?.isCaughtUp(workspaceId) ?? false, progress }];
      }),
    );
  }

  get isCaughtUp(): boolean {
    const link = this.#link;
    return link?.welcomed === true && [...this.#replicas.keys()].every((workspaceId) => link.isCaughtUp(workspaceId));
  }

  /** No snapshot is under way, and no message waits. */
  get isAtRest(): boolean {
    return this.#events.length === 0 && [...this.#replicas.values()].every(({ state }) => !state.snapshot);
  }

  connected(send: (text: string) => void): Promise<void> {
    return this.#enqueue({ type: "connected", send });
  }

  received(message: ServerMessage): Promise<void> {
    return this.#enqueue(message);
  }

  disconnected(): Promise<void> {
    return this.#enqueue({ type: "disconnected" });
  }

  outboxChanged(): Promise<void> {
    this.#outboxChanged = true;
    return this.#loop();
  }

  #enqueue(event: Event): Promise<void> {
    const last = this.#events.at(-1);
    // Changes that pile up are applied as one, so that a long queue is not replayed for each of them.
    if (event.type === "changes" && last?.type === "changes" && last.workspaceId === event.workspaceId) {
      const together = { changes: last.changes.concat(event.changes), verdicts: last.verdicts.concat(event.verdicts) };
      this.#events[this.#events.length - 1] = { ...event, ...together };
    } else this.#events.push(event);
    return this.#loop();
  }

  /** A failure is final: going on would move the cursor past the changes that could not be written. */
  readonly #loop = coalesce(() => {
    this.#work = this.#work.then(() => this.#takeSteps());
    return this.#work;
  });

  async #takeSteps(): Promise<void> {
    while (this.#outboxChanged || this.#events.length > 0) {
      if (this.#outboxChanged) {
        for (const [workspaceId, made] of await this.#readOutbox())
          await this.#replicas.get(workspaceId)?.predict(envelopesOf(made), this.#actorIn(workspaceId));
      }
      const event = this.#events.shift();
      if (event) await this.#handle(event);
      this.#askServer();
      this.#options.onStep?.();
    }
  }

  /** Returns the commands that are new. */
  async #readOutbox(): Promise<Map<WorkspaceId, QueuedCommand[]>> {
    const { outbox } = this.#options;
    this.#outboxChanged = false;
    this.#opened = (await outbox.facts()).opened ?? [];
    const made = await outbox.commandsAfter(this.#lastPosition);
    this.#lastPosition = made.at(-1)?.position ?? this.#lastPosition;
    const undescribed = made.filter((command) => !command.entered);
    for (const [workspaceId, commands] of groupBy(undescribed, (command) => command.workspaceId)) {
      const entered = await this.#replicaOf(workspaceId).describe(envelopesOf(commands), this.#actorIn(workspaceId));
      for (const [index, command] of commands.entries()) command.entered = entered[index] ?? [];
    }
    if (undescribed.length > 0) await outbox.update(undescribed);

    const byWorkspace = groupBy(made, (command) => command.workspaceId);
    for (const [workspaceId, commands] of byWorkspace)
      this.#queues.set(workspaceId, this.#queueOf(workspaceId).concat(commands));
    return byWorkspace;
  }

  async #handle(event: Event): Promise<void> {
    switch (event.type) {
      case "connected":
        this.#link = new Link(event.send, this.#options.userId, this.#options.upkeep && FORMAT);
        return;
      case "disconnected":
        this.#link = null;
        return;
      case "welcome":
        return this.#welcome(event.account);
      case "page":
        return this.#takePage(event);
      case "stale":
        this.#link?.heard(event);
        this.#staleEpochs.set(event.workspaceId, this.#replicaOf(event.workspaceId).cursor?.epoch);
        return this.#replicaOf(event.workspaceId).forgetCursor();
      case "changes":
      case "verdicts":
        this.#link?.heard(event);
        return this.#settle(event.workspaceId, event.verdicts, event.type === "changes" ? event : undefined);
      case "notes":
        return this.#options.onNotes?.(event.workspaceId, event.revision);
      case "pong":
        return;
      default:
        return event satisfies never;
    }
  }

  /** Asks for the next page first, so that the server reads it while this one is written. */
  async #takePage(page: MessageOf<"page">): Promise<void> {
    this.#link?.heard(page);
    this.#askServer();
    const { workspaceId, cursor } = page;
    const replica = this.#replicaOf(workspaceId);
    const lastEpoch = replica.state.cursor?.epoch ?? this.#staleEpochs.get(workspaceId);
    if (lastEpoch && lastEpoch !== cursor.epoch)
      await this.#options.onRestored?.({ epoch: cursor.epoch, backupMadeAt: page.restoredTo });
    if (page.totalRows !== null) await this.#options.upkeep?.makeRoom(page.totalRows);
    await replica.takePage(page);
    if (!page.next) await this.#options.upkeep?.tidyUp();
  }

  /** Conforms even to an unchanged account: rows may have come under a role that was held only in between. */
  async #welcome(account: Account): Promise<void> {
    await this.#options.outbox.amendFacts((facts) => withAccount(facts, account));
    this.#account = account;
    await this.#conformToAccount();
    if (this.#link) this.#link.welcomed = true;
    this.#options.onAccount?.(account);
  }

  /** Drops what the user may no longer read, and predicts their unsent commands with the role that they have now. */
  async #conformToAccount(): Promise<void> {
    for (const [workspaceId, replica] of this.#replicas) {
      const partitions = readablePartitions(this.#standingIn(workspaceId));
      const held = replica.state.cursor?.partitions;
      if (!held?.every((partition) => partitions.includes(partition))) await replica.keepOnly(partitions);
      if (partitions.length === 0) this.#replicas.delete(workspaceId);
      else await this.#rebase(workspaceId);
    }
  }

  /** The copy is written first: a crash in between sends the commands again, which is harmless. */
  async #settle(workspaceId: WorkspaceId, verdicts: readonly Verdict[], news?: MessageOf<"changes">): Promise<void> {
    const problemsOf = new Map(verdicts.map(({ commandId, problems }) => [commandId, problems]));
    const queue = this.#queueOf(workspaceId);
    const unsettled = queue.filter((command) => !problemsOf.has(command.envelope.id));
    this.#queues.set(workspaceId, unsettled);
    if (verdicts.length > 0) this.#link?.push(workspaceId, unsettled);
    await this.#rebase(workspaceId, news);
    const settled = queue.flatMap((command) => {
      const problems = problemsOf.get(command.envelope.id);
      return problems ? { command, items: itemsForCommand(command, problems) } : [];
    });
    if (settled.length > 0) await this.#options.outbox.settle(settled);
  }

  async #rebase(workspaceId: WorkspaceId, news?: MessageOf<"changes">): Promise<void> {
    await this.#replicas
      .get(workspaceId)
      ?.rebase(envelopesOf(this.#queueOf(workspaceId)), this.#actorIn(workspaceId), news);
  }

  /** Follows before it pushes, so that a verdict comes together with its command's effects. */
  #askServer(): void {
    const link = this.#link;
    if (!link?.welcomed) return;
    const joined = (this.#account?.workspaces ?? []).filter(({ standing }) => standing !== "guest").map(({ id }) => id);
    const wanted = new Set([...this.#opened.filter((id) => this.#standingIn(id)), ...joined]);
    for (const workspaceId of wanted) link.pull(workspaceId, this.#replicaOf(workspaceId));
    for (const [workspaceId, queue] of this.#queues) link.push(workspaceId, queue);
  }

  #standingIn(workspaceId: WorkspaceId): Standing | null {
    return this.#account?.workspaces.find((workspace) => workspace.id === workspaceId)?.standing ?? null;
  }

  #actorIn(workspaceId: WorkspaceId): Actor {
    return { userId: this.#options.userId, standing: this.#standingIn(workspaceId) };
  }

  #queueOf(workspaceId: WorkspaceId): QueuedCommand[] {
    return this.#queues.get(workspaceId) ?? [];
  }

  #replicaOf(workspaceId: WorkspaceId): Replica {
    return this.#replicas.get(workspaceId) ?? this.#addReplica(workspaceId);
  }

  #addReplica(workspaceId: WorkspaceId, state?: Replica["state"]): Replica {
    const { db, onRows } = this.#options;
    const replica = new Replica(db, workspaceId, (tables, rows) => onRows?.(workspaceId, tables, rows), state);
    this.#replicas.set(workspaceId, replica);
    return replica;
  }
}
