import { EventEmitter } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { pino } from "pino";
import type { Upload } from "#client/sync/file-sender.ts";
import { ALONE } from "#server/cluster/cluster.ts";
import type { Core } from "#server/core.ts";
import { fileHasArrived } from "#server/files/receive-file.ts";
import { runJobs } from "#server/jobs/queue.ts";
import { READ_DOCUMENT, readDocument } from "#server/jobs/read-document.ts";
import { setRole } from "#server/membership/roster.ts";
import { standingOf } from "#server/membership/standing.ts";
import { type FileStore, WrongBytes } from "#server/storage/file-store.ts";
import type { Tables } from "#server/storage/schema.ts";
import { createHub, type Hub } from "#server/sync/hub.ts";
import { transact } from "#server/sync/transact.ts";
import { may } from "#shared/access/policy.ts";
import { FILE_HOLDERS } from "#shared/files/holders.ts";
import { readFile } from "#shared/readers/read-file.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { ReadStore } from "#shared/records/store.ts";
import { CLOSE, type ServerMessage } from "#shared/sync/protocol.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import type { LeakWatch } from "../checks/leaked.ts";
import type { Appointment, Roster } from "../checks/rights.ts";
import type { Report } from "../report.ts";
import { type Disk, isStaged } from "./disk.ts";
import { Wire } from "./wire.ts";

export interface ServerSettings {
  rowsPerPage: number;
  /** When a user's sockets are cut after their access has changed. */
  cuts: "at once" | "late" | "never";
  /** Sabotage: changes a message on its way out. */
  tamper?(message: ServerMessage): ServerMessage;
}

interface Parts {
  disk: Disk<Tables>;
  files: FileStore;
  roster: Roster;
  leaks: LeakWatch;
  report: Report;
}

/** The real server core, with the network, the clock and the disk in the simulation's hands. */
export class Server {
  readonly settings: ServerSettings;
  readonly disk: Disk<Tables>;
  readonly files: FileStore;
  readonly #parts: Parts;
  #wires: Wire[] = [];
  #hub!: Hub;
  /** The month that the generators fill has just ended, so it can be closed. */
  #clockMs = Date.UTC(2026, 3, 1);
  core!: Core;
  up = false;

  constructor(settings: ServerSettings, parts: Parts) {
    this.settings = settings;
    this.disk = parts.disk;
    this.files = parts.files;
    this.#parts = parts;
  }

  get wires(): Wire[] {
    this.#wires = this.#wires.filter((wire) => wire.listener);
    return [...this.#wires];
  }

  /** Never the same twice, so that times put all transactions in order. */
  now(): Date {
    return new Date(++this.#clockMs);
  }

  wait(ms: number): void {
    this.#clockMs += ms;
  }

  rowsOf(workspaceId: WorkspaceId): ReadStore {
    return new Draft(new SqlRows(this.disk.steady, workspaceId));
  }

  start(): void {
    const { report } = this.#parts;
    const db = this.disk.mount((fault) => {
      if (fault === "error") return report.saw("server disk error");
      if (fault === "crashAfterCommit") report.saw("server crash after commit");
      this.crash();
    });
    const write = (line: string): void => {
      if (!isStaged(line)) report.found("diverged", `The server logged ${line.trim()}`);
    };
    const logger = pino({ level: "error", base: null, timestamp: false }, { write });
    this.core = { db, cluster: ALONE, signals: new EventEmitter(), now: () => this.now(), logger };
    this.core.signals.on("accessChanged", (userId) => {
      for (const wire of this.wires.filter((each) => each.userId === userId)) {
        if (this.settings.cuts === "at once") wire.closeAtServer();
        else {
          wire.overdue = true;
          report.saw("socket left open after a role change");
        }
      }
    });
    this.#hub = createHub(this.core, this.settings);
    this.up = true;
  }

  crash(): void {
    this.#parts.report.saw("server crash");
    this.up = false;
    for (const wire of this.wires) wire.closeAtServer();
  }

  accept(userId: UserId): Wire {
    const { report, leaks } = this.#parts;
    const { tamper } = this.settings;
    const wire = new Wire(userId);
    this.#wires.push(wire);
    wire.listener = this.#hub(userId, {
      send(message, flushed) {
        if (!wire.listener) return;
        const original = message.toString();
        const text = tamper ? JSON.stringify(tamper(JSON.parse(original))) : original;
        report.sent(text);
        leaks.sentTo(userId, text);
        if (wire.openAtDevice) wire.toDevice.push(text);
        if (flushed) queueMicrotask(flushed);
      },
      close(code) {
        if (code === CLOSE.malformed) report.found("diverged", "A device broke the protocol.");
        wire.closeAtServer();
      },
    });
    return wire;
  }

  /** Hands over up to `count` waiting messages without a pause between them. */
  async receive(wire: Wire, count: number): Promise<void> {
    const texts = wire.toServer.splice(0, count);
    if (!wire.openAtDevice && texts.some(isPush)) this.#parts.report.saw("late push");
    for (const text of texts) this.#parts.leaks.heardFrom(wire.userId, text);
    await Promise.all(texts.map((text) => wire.listener?.receive(text)));
  }

  /** SQLite answers without waiting for the system, so the feeds have sent all they can by the next turn. */
  async idle(): Promise<void> {
    await nextTurn();
    await this.#parts.leaks.review(this.disk.steady, this.now().toISOString());
  }

  async appoint(appointment: Appointment, by: UserId): Promise<void> {
    await transact(this.core, async (work) => {
      await setRole(work, { ...appointment, by });
      this.disk.onCommit(() => this.#parts.roster.record(appointment, work.now));
    }).catch((error: unknown) => {
      if (!isStaged(error)) throw error;
    });
  }

  /** What the route for files does, without HTTP. */
  uploadFor(userId: UserId): Upload {
    return async ({ workspaceId, address, content }) => {
      if (!this.up) throw new Error("The server is down.");
      const { core } = this;
      const { table, upload } = FILE_HOLDERS[address.holder];
      const allowed = may(await standingOf(core.db, workspaceId, userId), upload);
      const row = allowed && (await new Draft(new SqlRows(core.db, workspaceId)).get(table, address.id));
      if (!row) return { refused: "The server no longer expects this file." };
      try {
        await this.files.put(row, [new Uint8Array(await content.arrayBuffer())]);
      } catch (error) {
        if (error instanceof WrongBytes) return { refused: error.message };
        throw error;
      }
      if (!row.fileArrived) await fileHasArrived(core, workspaceId, address);
      return undefined;
    };
  }

  /** Jobs run only here, so that the speed of the file system cannot change the order of events. */
  async runJobs(): Promise<void> {
    const services = { ...this.core, files: this.files };
    const runner = runJobs(services, READ_DOCUMENT, (payload) => readDocument(services, readFile, payload));
    await runner.drain();
    await runner.stop();
  }
}

export function isPush(text: string): boolean {
  return JSON.parse(text).type === "push";
}
