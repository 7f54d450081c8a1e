import { auditEntries } from "#shared/audit/tables.ts";
import type { Row, Table } from "#shared/records/table.ts";
import type { Cursor, ServerMessage } from "#shared/sync/protocol.ts";
import type { SyncChannel } from "./servers.ts";

/** A workspace's rows as one device has been told them. It takes one snapshot, and from then on only the log. */
export class Mirror {
  readonly tables = new Map<string, Map<string, Row>>();
  readonly problems: string[] = [];
  #cursor: Cursor | null = null;

  constructor(readonly workspaceId: string) {}

  rows<Shape extends Row>(table: Table<Shape>): Shape[] {
    return [...(this.tables.get(table.name)?.values() ?? [])] as Shape[];
  }

  /** Resolves once it has caught up. */
  async follow(channel: SyncChannel) {
    const { workspaceId } = this;
    const resumes = this.#cursor !== null;
    this.#cursor ??= await this.#snapshot(channel);
    channel.send({ type: "follow", workspaceId, cursor: this.#cursor });
    const last = await channel.until((message) => {
      // Only the catching up after a snapshot may repeat a row.
      this.take(message, resumes);
      return message.type === "stale" || (message.type === "changes" && message.caughtUp);
    });
    if (last.type !== "stale") return;
    this.problems.push("A server did not know a cursor that had been given out");
    this.#cursor = null;
    await this.follow(channel);
  }

  take(message: ServerMessage, mustBeNews = true) {
    if (!("changes" in message)) return;
    for (const { table, id, row } of message.changes) {
      const rows = this.tables.get(table) ?? new Map();
      this.tables.set(table, rows);
      if (mustBeNews && table === auditEntries.name && rows.has(id)) this.problems.push(`Audit entry ${id} came twice`);
      if (row) rows.set(id, row);
      else rows.delete(id);
    }
    if (message.type === "changes") this.#cursor = message.cursor;
  }

  async #snapshot(channel: SyncChannel): Promise<Cursor> {
    this.tables.clear();
    for (let resume = null; ; ) {
      channel.send({ type: "snapshot", workspaceId: this.workspaceId, resume });
      const page = await channel.until(({ type }) => type === "page");
      this.take(page, false);
      if (!page.next) return page.cursor;
      resume = { cursor: page.cursor, position: page.next };
    }
  }
}
