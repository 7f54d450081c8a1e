import type { Database } from "#server/storage/schema.ts";
import type { Account } from "#shared/access/account.ts";
import type { Standing } from "#shared/access/roles.ts";
import type { Change } from "#shared/records/store.ts";
import type { Table } from "#shared/records/table.ts";
import { TABLES } from "#shared/records/tables.ts";
import type { ServerMessage } from "#shared/sync/protocol.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import type { Report } from "../report.ts";
import type { Device } from "../world/device.ts";
import type { World } from "../world/world.ts";
import { FIRM_SIDE, isAmong, type Roster, reads } from "./rights.ts";

/** Every text that a generator makes up starts with this, so that it can be traced into any message. */
export const TRACER = "Zq";
const TRACEABLE = new RegExp(`[0-9a-f]{24,64}|${TRACER}\\w+`, "g");

const tracesIn = (value: unknown): string[] => JSON.stringify(value).match(TRACEABLE) ?? [];

interface Sent {
  userId: UserId;
  message: Extract<ServerMessage, { workspaceId: WorkspaceId }>;
  /** At the moment of sending. */
  standing: Standing | null;
}

/** Reads all that the server sends, whether or not it arrives. */
export class LeakWatch {
  readonly #roster: Roster;
  readonly #report: Report;
  /** For each id and text, the tables of each workspace that have ever held it. */
  readonly #homes = new Map<string, Map<WorkspaceId, Set<string>>>();
  /** What a user said themselves may be said back to them. */
  readonly #said = new Set<string>();
  readonly #unreviewed: Sent[] = [];
  #reviewedAt = "";

  constructor(roster: Roster, report: Report) {
    this.#roster = roster;
    this.#report = report;
  }

  heardFrom(userId: UserId, text: string): void {
    for (const trace of tracesIn(text)) this.#said.add(`${userId}/${trace}`);
  }

  sentTo(userId: UserId, text: string): void {
    const message: ServerMessage = JSON.parse(text);
    if ("workspaceId" in message) {
      this.#unreviewed.push({ userId, message, standing: this.#roster.standing(message.workspaceId, userId) });
    }
    for (const { id, name } of message.type === "welcome" ? message.account.workspaces : []) {
      // A welcome may cross a removal: it then names a workspace that was the user's when they said hello.
      if (this.#roster.standing(id, userId) || this.#roster.standing(id, userId, this.#reviewedAt)) continue;
      this.#report.found("leaked", `An outsider was told of the workspace ${name}.`);
    }
  }

  async review(db: Database, now: string): Promise<void> {
    const entries = db.selectFrom("log").selectAll().where("receivedAt", ">", this.#reviewedAt);
    for (const { workspaceId, mark, commandId, changes } of await entries.execute()) {
      for (const change of JSON.parse(changes) as Change[]) {
        for (const trace of [mark, commandId, ...tracesIn(change)]) {
          const homes = this.#homes.get(trace) ?? new Map<WorkspaceId, Set<string>>();
          this.#homes.set(
            trace,
            homes.set(workspaceId, (homes.get(workspaceId) ?? new Set<string>()).add(change.table)),
          );
        }
      }
    }
    this.#reviewedAt = now;
    for (const sent of this.#unreviewed.splice(0)) this.#judge(sent);
  }

  #judge({ userId, message, standing }: Sent): void {
    const leak = (what: string): void =>
      this.#report.found("leaked", `A "${message.type}" message gave ${standing ?? "an outsider"} ${what}.`);
    if (message.type === "notes" && !isAmong(standing, FIRM_SIDE)) leak("news of the notes");

    const csv = (message.type === "page" && message.csv) || [];
    const changes = [...("changes" in message ? message.changes : []), ...csv];
    const forbidden = changes.filter(({ table }) => !reads(standing, table));
    for (const { table } of forbidden) leak(`rows of ${table}`);

    const rest = tracesIn({ ...message, changes: [], csv: [] }).filter(
      (trace) => !this.#said.has(`${userId}/${trace}`),
    );
    for (const trace of [...tracesIn(changes.filter((change) => !forbidden.includes(change))), ...rest]) {
      const homes = this.#homes.get(trace);
      const tables = [...(homes?.get(message.workspaceId) ?? [])];
      if (!homes || tables.some((table) => reads(standing, table))) continue;
      leak(`${trace}, known only from ${tables.join(" and ") || "the other workspace"}`);
    }
  }
}

/** A device that has been told its roles keeps nothing beyond them, even if it never hears another word. */
export async function checkDropped(world: World, device: Device, account: Account): Promise<void> {
  // A hand-in is predicted like any command, so the sender's own entry is in their copy until it is acknowledged.
  const own = new Set(
    device.saved.flatMap(({ file }) =>
      file?.address.holder === "handedInFiles" ? `handedInFiles/${file.address.id}` : [],
    ),
  );
  for (const workspaceId of world.workspaceIds) {
    const standing = account.workspaces.find(({ id }) => id === workspaceId)?.standing ?? null;
    for (const table of (TABLES as readonly Table[]).filter(({ name }) => !reads(standing, name))) {
      if ((await device.rowsOf(workspaceId).all(table)).every(({ id }) => own.has(`${table.name}/${id}`))) continue;
      world.report.found("leaked", `${device.name}, welcomed as ${standing ?? "an outsider"}, kept ${table.name}.`);
    }
  }
}
