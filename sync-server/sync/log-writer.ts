import { type Actor, execute, type Outcome } from "#shared/commands/execute.ts";
import { Draft } from "#shared/records/draft.ts";
import { ReadAhead } from "#shared/records/read-ahead.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { Change } from "#shared/records/store.ts";
import { tableNamed } from "#shared/records/tables.ts";
import type { Envelope } from "#shared/sync/protocol.ts";
import { newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import { deedsOf } from "../audit/deeds.ts";
import { type ChainEnd, type Deed, type Occasion, Trail } from "../audit/trail.ts";
import { compiledOnce } from "../storage/compiled-once.ts";
import { insertRows } from "../storage/insert-rows.ts";
import type { Database, Tables } from "../storage/schema.ts";
import { marksOfOneCommit } from "./marks.ts";

/** The name of a log entry that holds only audit entries: no command took effect in it. */
export const AUDIT_ONLY = "audit";

type Ends = ChainEnd & { head: number };

const selectEnds = compiledOnce((db, { id }: { id: WorkspaceId }) =>
  db.selectFrom("workspaces").select(["head", "auditHead", "auditHash"]).where("id", "=", id),
);
const updateEnds = compiledOnce((db, { id, ...ends }: Ends & { id: WorkspaceId }) =>
  db.updateTable("workspaces").set(ends).where("id", "=", id),
);

/** Runs commands on one workspace's true rows, then writes the rows, their audit trail and their log entries in one go. */
export class LogWriter {
  readonly #db: Database;
  readonly #workspaceId: WorkspaceId;
  readonly #stored: SqlRows;
  readonly #read: ReadAhead;
  readonly #rows: Draft;
  readonly #trail: Trail;
  readonly #entries: Tables["log"][] = [];
  readonly #newMark = marksOfOneCommit();
  #head: number;

  private constructor(db: Database, workspaceId: WorkspaceId, { head, ...end }: Ends) {
    this.#db = db;
    this.#workspaceId = workspaceId;
    this.#stored = new SqlRows(db, workspaceId);
    this.#read = new ReadAhead(this.#stored);
    this.#rows = new Draft(this.#read);
    this.#trail = new Trail(db, end);
    this.#head = head;
  }

  static async open(tx: Database, workspaceId: WorkspaceId): Promise<LogWriter> {
    const [ends = { head: 0, auditHead: 0, auditHash: "" }] = await selectEnds(tx, { id: workspaceId });
    return new LogWriter(tx, workspaceId, ends);
  }

  /** Lets these commands' rows be read together. It changes no outcome. */
  expect(envelopes: readonly Envelope[]): void {
    this.#read.expect(envelopes);
  }

  /** `userId` is whom the log names: the actor, or the person at whose request the server acts. */
  async run(envelope: Envelope, actor: Actor, userId: UserId | null, now: string): Promise<Outcome> {
    const outcome = await execute(envelope, this.#rows, actor, now);
    // An outsider must not be able to write anything into a workspace, not even a refusal.
    if (actor !== "system" && actor.standing === null) return outcome;
    const occasion = { userId, madeAt: envelope.madeAt, receivedAt: now };
    const audited = await this.#trail.append(await deedsOf(envelope, outcome, this.#rows), occasion);
    const name = outcome.changes.length > 0 ? envelope.name : AUDIT_ONLY;
    this.#add([...outcome.changes, ...audited], { commandId: envelope.id, name, ...occasion });
    return outcome;
  }

  /** For what happens outside the books, such as an invitation. */
  async audit(deed: Deed, userId: UserId | null, now: string): Promise<void> {
    const occasion = { userId, madeAt: now, receivedAt: now };
    this.#add(await this.#trail.append([deed], occasion), { commandId: newId(), name: AUDIT_ONLY, ...occasion });
  }

  /** False if there was nothing to write. */
  async finish(): Promise<boolean> {
    if (this.#entries.length === 0) return false;
    await this.#stored.write(this.#rows.changes(), (table, id) => this.#read.peek(table, id));
    await insertRows(this.#db, "log", this.#entries);
    await updateEnds(this.#db, { id: this.#workspaceId, head: this.#head, ...this.#trail.end });
    return true;
  }

  #add(changed: Change[], entry: Occasion & Pick<Tables["log"], "commandId" | "name">): void {
    if (changed.length === 0) return;
    this.#rows.apply(changed);
    const changes = JSON.stringify(changed);
    const partitions = [...new Set(changed.map((change) => tableNamed(change.table)?.partition))].join(" ");
    this.#entries.push({
      workspaceId: this.#workspaceId,
      seq: ++this.#head,
      mark: this.#newMark(),
      ...entry,
      partitions,
      chars: changes.length,
      changes,
    });
  }
}
