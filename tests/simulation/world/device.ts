import type { Kysely } from "kysely";
import { type CopyDatabase, migrateCopy } from "#client/copy/copy-schema.ts";
import { Engine } from "#client/sync/engine.ts";
import { makeEnvelope } from "#client/sync/make-envelope.ts";
import type { Outbox, Submission } from "#client/sync/outbox.ts";
import type { AttentionItem } from "#client/sync/outbox-schema.ts";
import type { Command } from "#shared/commands/command.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { ReadStore } from "#shared/records/store.ts";
import { type DeviceMessage, type ServerMessage, serverMessageSchema } from "#shared/sync/protocol.ts";
import type { CommandId, UserId, WorkspaceId } from "#shared/values/id.ts";
import type { Report } from "../report.ts";
import { type Disk, isStaged } from "./disk.ts";
import type { Server } from "./server.ts";
import type { Wire } from "./wire.ts";

export type CopyDisk = Disk<CopyDatabase extends Kysely<infer Tables> ? Tables : never>;

/** One command as a person gives it. */
export interface Deed<Input = unknown> extends Pick<Submission, "file" | "dropsFile"> {
  input: Input;
}

interface Parts {
  name: string;
  userId: UserId;
  disk: CopyDisk;
  /** Then it takes its snapshots by COPY. */
  isPglite: boolean;
  outbox: Outbox;
  server: Server;
  report: Report;
}

export const hasVerdicts = (message: ServerMessage): boolean => "verdicts" in message && message.verdicts.length > 0;

/** The real engine, outbox and copy of one browser, and what its user remembers doing there. */
export class Device {
  readonly name: string;
  readonly userId: UserId;
  readonly disk: CopyDisk;
  readonly outbox: Outbox;
  /** All that the user was told is saved, in order. */
  readonly saved: Submission[] = [];
  /** Attention items that the user has seen and put away. */
  readonly dealtWith: AttentionItem[] = [];
  /** When the server said that it had the file of a command. */
  readonly deliveredAt = new Map<CommandId, string>();
  readonly #parts: Parts;
  readonly #pushed = new Set<CommandId>();
  readonly #paging = new Map<WorkspaceId, Wire>();
  #settling = false;
  engine: Engine | null = null;
  wire: Wire | null = null;
  /** The engine has failed. Like a worker that is yet to be stopped, it still gets messages. */
  spent = false;
  skewMs = 0;

  constructor(parts: Parts) {
    this.name = parts.name;
    this.userId = parts.userId;
    this.disk = parts.disk;
    this.outbox = parts.outbox;
    this.#parts = parts;
  }

  now(): Date {
    return new Date(this.#parts.server.now().getTime() + this.skewMs);
  }

  rowsOf(workspaceId: WorkspaceId): ReadStore {
    return new Draft(new SqlRows(this.disk.steady, workspaceId));
  }

  async start(): Promise<void> {
    const { report } = this.#parts;
    const db = this.disk.mount((fault) => {
      if (fault === "error") return report.saw("device disk error");
      if (fault === "crashAfterCommit" && this.#settling) report.saw("crash between copy and outbox");
      this.crash();
    });
    this.spent = false;
    await this.#watch(async () => {
      await migrateCopy(db);
      this.engine = await Engine.start({
        userId: this.userId,
        outbox: this.outbox,
        db,
        upkeep: this.#parts.isPglite ? { makeRoom: async () => {}, tidyUp: async () => {} } : undefined,
      });
    });
  }

  crash(): void {
    this.#parts.report.saw("device crash");
    this.#dropWire();
    this.engine = null;
  }

  async connect(): Promise<void> {
    const { server, report } = this.#parts;
    if (!this.engine || this.wire || !server.up) return;
    const wire = server.accept(this.userId);
    this.wire = wire;
    const send = (text: string): void => {
      if (!wire.openAtDevice) return;
      report.sent(text);
      this.#note(JSON.parse(text), wire);
      if (wire.listener) wire.toServer.push(text);
    };
    await this.#watch(() => this.engine?.connected(send));
  }

  async disconnect(): Promise<void> {
    this.#dropWire();
    await this.#watch(() => this.engine?.disconnected());
  }

  /** Hands over up to `count` waiting messages without a pause between them, and returns them. */
  async receive(count: number): Promise<ServerMessage[]> {
    const { wire, engine } = this;
    if (!wire || !engine) return [];
    const messages = wire.toDevice.splice(0, count).map((text) => serverMessageSchema.parse(JSON.parse(text)));
    for (const { type } of messages) if (type === "stale") this.#parts.report.saw("stale cursor");
    this.#settling = messages[0] !== undefined && hasVerdicts(messages[0]);
    await this.#watch(() => Promise.all(messages.map((message) => engine.received(message))));
    this.#settling = false;
    if (!wire.listener && wire.toDevice.length === 0) await this.disconnect();
    return messages;
  }

  /** Saves a command as a tab does. The engine learns of it from `lookAtOutbox`. */
  async save<Input>(
    workspaceId: WorkspaceId,
    command: Command<Input>,
    { input, ...files }: Deed<Input>,
    resolves?: AttentionItem,
  ): Promise<void> {
    const submission = { workspaceId, envelope: makeEnvelope(command, input, this.now()), ...files };
    await this.outbox.add([submission], resolves?.id);
    this.saved.push(submission);
    if (resolves) this.dealtWith.push(resolves);
  }

  async open(workspaceId: WorkspaceId): Promise<void> {
    await this.outbox.amendFacts((facts) => ({
      ...facts,
      opened: [...new Set([workspaceId, ...(facts.opened ?? [])])],
    }));
  }

  lookAtOutbox(): Promise<void> {
    return this.#watch(() => this.engine?.outboxChanged());
  }

  #dropWire(): void {
    if (this.wire?.toDevice.some((text) => hasVerdicts(JSON.parse(text))))
      this.#parts.report.saw("lost acknowledgement");
    this.wire?.closeAtDevice();
    this.wire = null;
  }

  #note(message: DeviceMessage, wire: Wire): void {
    const { report } = this.#parts;
    if (message.type === "snapshot") {
      if (message.resume && this.#paging.get(message.workspaceId) !== wire) report.saw("resumed snapshot");
      this.#paging.set(message.workspaceId, wire);
    }
    for (const { id } of message.type === "push" ? message.commands : []) {
      if (this.#pushed.has(id)) report.saw("resent command");
      this.#pushed.add(id);
    }
  }

  async #watch(work: () => Promise<unknown> | undefined): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.spent = true;
      if (!isStaged(error)) this.#parts.report.found("diverged", `The engine of ${this.name} failed: ${error}`);
    }
  }
}
