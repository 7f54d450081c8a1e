import type { Partition } from "#shared/access/policy.ts";
import { type Actor, describe, execute } from "#shared/commands/execute.ts";
import { CachedRows } from "#shared/records/cached-rows.ts";
import { Draft } from "#shared/records/draft.ts";
import { RECORD_MIGRATIONS } from "#shared/records/migrations/index.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { type Change, keyOf } from "#shared/records/store.ts";
import { TABLES, tableNamed } from "#shared/records/tables.ts";
import type { Cursor, Envelope, MessageOf } from "#shared/sync/protocol.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { CopyDatabase } from "../copy/copy-schema.ts";
import { Forecast } from "./forecast.ts";
import { loadCovered, type ReplicaState, type ReplicaWrite, writeReplica } from "./replica-store.ts";

export const FORMAT = RECORD_MIGRATIONS.length;
const EMPTY: ReplicaState = { cursor: null, format: FORMAT, snapshot: null, ready: false };

const byKey = (changes: readonly Change[]): Map<string, Change> =>
  new Map(changes.map((change) => [keyOf(change), change]));
const sameRow = (a: Change, b: Change | undefined): boolean =>
  a.row === b?.row || JSON.stringify(a.row) === JSON.stringify(b?.row);

/** `rows` is null if there are too many to name. */
export type RowsListener = (tables: string[], rows: readonly Change[] | null) => void;

/**
 * One workspace on this device. Its tables show the server's rows with the predicted effects of unsent commands on
 * top. The server's version of every covered row is kept aside, so that any prediction can be taken back.
 */
export class Replica {
  readonly #db: CopyDatabase;
  readonly #workspaceId: WorkspaceId;
  readonly #onChange: RowsListener;
  readonly #forecast = new Forecast();
  #state: ReplicaState;
  #visible: CachedRows;
  #covered = new Map<string, Change>();
  /** The predictions last written, which spares writing them again. Empty after a restart. */
  #predicted = new Map<string, Change>();

  constructor(db: CopyDatabase, workspaceId: WorkspaceId, onChange: RowsListener, state = EMPTY) {
    this.#db = db;
    this.#workspaceId = workspaceId;
    this.#onChange = onChange;
    this.#state = state;
    this.#visible = this.#freshCache();
  }

  get state(): ReplicaState {
    return this.#state;
  }

  /** Null if a snapshot is needed, as it is after an update: the older app passed over what it did not know. */
  get cursor(): Cursor | null {
    return this.#state.format === FORMAT ? this.#state.cursor : null;
  }

  /** From 0 to 1. Rows that are added during a snapshot can take it past the number that was announced. */
  get progress(): number {
    const { snapshot, cursor } = this.#state;
    return snapshot ? Math.min(snapshot.loadedRows / snapshot.totalRows, 1) : Number(cursor !== null);
  }

  async load(): Promise<void> {
    this.#covered = byKey(await loadCovered(this.#db, this.#workspaceId));
  }

  /** Each is put into words on top of those before it, since it may name a row that one of them makes. */
  async describe(commands: readonly Envelope[], actor: Actor): Promise<string[][]> {
    const draft = new Draft(this.#visible);
    const entered: string[][] = [];
    for (const command of commands) {
      entered.push(await describe(command, draft));
      if (entered.length < commands.length) draft.apply((await execute(command, draft, actor, command.madeAt)).changes);
    }
    return entered;
  }

  /** Shows the effects of commands that have just been made. */
  async predict(commands: readonly Envelope[], actor: Actor): Promise<void> {
    if (!this.#state.ready) return;
    const rows = await this.#forecast.extend(commands, this.#visible, actor);
    const cover = await this.#versionsIn(
      new Draft(this.#visible),
      rows.filter((row) => !this.#covered.has(keyOf(row))),
    );
    await this.#write({ rows, cover });
    for (const row of rows) this.#predicted.set(keyOf(row), row);
  }

  /** Takes every prediction back, applies what the server sent, and predicts the commands that are still unsent. */
  async rebase(unsent: readonly Envelope[], actor: Actor, news?: MessageOf<"changes">): Promise<void> {
    const state = news && { ...this.#state, cursor: news.cursor, ready: this.#state.ready || news.caughtUp };
    const confirmed = new Draft(this.#visible);
    confirmed.apply(this.#covered.values());
    confirmed.apply(news?.changes ?? []);

    const shown = (state ?? this.#state).ready ? unsent : [];
    const predictions = await this.#forecast.renew(shown, confirmed, actor, news?.changes ?? []);
    const predicted = byKey(predictions);
    const rows = [...byKey([...confirmed.changes(), ...predictions]).values()];
    const cover = await this.#versionsIn(confirmed, predictions);
    await this.#write({
      state,
      rows: rows.filter((row) => !sameRow(row, this.#predicted.get(keyOf(row)))),
      cover: cover.filter((row) => !sameRow(row, this.#covered.get(keyOf(row)))),
      uncover: [...this.#covered.values()].filter((row) => !predicted.has(keyOf(row))),
    });
    this.#predicted = predicted;
    if (unsent.length === 0) this.#visible = this.#freshCache();
  }

  async takePage({ cursor, totalRows, changes, csv = [], next }: MessageOf<"page">): Promise<void> {
    const before = totalRows === null ? this.#state.snapshot : { totalRows, loadedRows: 0 };
    const added = csv.reduce((sum, { rows }) => sum + rows, changes.length);
    const snapshot = next && before && { ...before, position: next, loadedRows: before.loadedRows + added };
    await this.#write({
      state: { ...EMPTY, cursor, snapshot },
      clear: totalRows === null ? [] : TABLES,
      csv,
      rows: changes,
    });
    this.#visible = this.#freshCache();
  }

  /** The rows stay in view until the new snapshot begins. */
  forgetCursor(): Promise<void> {
    return this.#write({ state: { ...this.#state, cursor: null, snapshot: null } });
  }

  /** Drops every other partition. With none left, nothing of the workspace remains. */
  keepOnly(partitions: readonly Partition[]): Promise<void> {
    const { cursor } = this.#state;
    const kept = cursor && { ...cursor, partitions: cursor.partitions.filter((own) => partitions.includes(own)) };
    const clear = TABLES.filter((table) => !partitions.includes(table.partition));
    return this.#write({ clear, state: partitions.length > 0 ? { ...this.#state, cursor: kept } : null });
  }

  async #versionsIn(source: Draft, changes: readonly Change[]): Promise<Change[]> {
    const versions: Change[] = [];
    for (const [name, own] of groupBy(changes, (change) => change.table)) {
      const table = tableNamed(name);
      const rows = table
        ? await source.load(
            table,
            own.map((change) => change.id),
          )
        : [];
      const found = new Map(rows.map((row) => [row.id, row]));
      for (const { id } of own) versions.push({ table: name, id, row: found.get(id) ?? null });
    }
    return versions;
  }

  /** Memory changes only after the commit. */
  async #write(write: ReplicaWrite): Promise<void> {
    const { state, clear = [], csv = [], rows = [], cover = [], uncover = [] } = write;
    if (state === undefined && clear.length + rows.length + cover.length + uncover.length === 0) return;
    await writeReplica(this.#db, this.#workspaceId, write);

    if (state !== undefined) this.#state = state ?? EMPTY;
    const cleared = new Set<string>(clear.map((table) => table.name));
    if (cleared.size > 0) {
      this.#visible = this.#freshCache();
      this.#predicted.clear();
      this.#forecast.forget();
      for (const [key, row] of this.#covered) if (cleared.has(row.table)) this.#covered.delete(key);
    }
    this.#visible.written(rows);
    for (const row of uncover) this.#covered.delete(keyOf(row));
    for (const row of cover) this.#covered.set(keyOf(row), row);

    const tables = new Set([...cleared, ...[...csv, ...rows].map(({ table }) => table)]);
    if (tables.size > 0) this.#onChange([...tables], cleared.size + csv.length > 0 ? null : rows);
  }

  #freshCache(): CachedRows {
    return new CachedRows(new SqlRows(this.#db, this.#workspaceId));
  }
}
