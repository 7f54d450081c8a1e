import { type Actor, execute, type Outcome } from "#shared/commands/execute.ts";
import { CachedRows } from "#shared/records/cached-rows.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { tableNamed } from "#shared/records/tables.ts";
import type { Envelope } from "#shared/sync/protocol.ts";
import { chunksOf } from "#shared/values/groups.ts";
import { newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import type { Database, Tables } from "../storage/schema.ts";

const ENTRIES_PER_INSERT = 500;

/** Runs commands on one workspace's true rows, then writes the rows and their log entries in one go. */
export class LogWriter {
  readonly #db: Database;
  readonly #workspaceId: WorkspaceId;
  readonly #stored: SqlRows;
  readonly #rows: Draft;
  readonly #entries: Tables["log"][] = [];
  #head: number;

  private constructor(db: Database, workspaceId: WorkspaceId, head: number) {
    this.#db = db;
    this.#workspaceId = workspaceId;
    this.#stored = new SqlRows(db, workspaceId);
    this.#rows = new Draft(new CachedRows(this.#stored));
    this.#head = head;
  }

  static async open(tx: Database, workspaceId: WorkspaceId): Promise<LogWriter> {
    const workspace = await tx.selectFrom("workspaces").select("head").where("id", "=", workspaceId).executeTakeFirst();
    return new LogWriter(tx, workspaceId, workspace?.head ?? 0);
  }

  /** `userId` is whom the log names: the actor, or the person at whose request the server acts. */
  async run(envelope: Envelope, actor: Actor, userId: UserId | null, now: string): Promise<Outcome> {
    const outcome = await execute(envelope, this.#rows, actor, now);
    if (outcome.changes.length === 0) return outcome;
    this.#rows.apply(outcome.changes);
    const changes = JSON.stringify(outcome.changes);
    this.#entries.push({
      workspaceId: this.#workspaceId,
      seq: ++this.#head,
      mark: newId(),
      commandId: envelope.id,
      name: envelope.name,
      userId,
      madeAt: envelope.madeAt,
      receivedAt: now,
      partitions: [...new Set(outcome.changes.map((change) => tableNamed(change.table)?.partition))].join(" "),
      chars: changes.length,
      changes,
    });
    return outcome;
  }

  /** False if there was nothing to write. */
  async finish(): Promise<boolean> {
    if (this.#entries.length === 0) return false;
    await this.#stored.write(this.#rows.changes());
    for (const entries of chunksOf(this.#entries, ENTRIES_PER_INSERT)) {
      await this.#db.insertInto("log").values(entries).execute();
    }
    await this.#db.updateTable("workspaces").set({ head: this.#head }).where("id", "=", this.#workspaceId).execute();
    return true;
  }
}
