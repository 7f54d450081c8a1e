import { PARTITIONS, type Partition } from "../access/policy.ts";
import type { Id } from "../values/id.ts";
import { CachedRows } from "./cached-rows.ts";
import type { Change, Lookup, RowSource, Store } from "./store.ts";
import { cellOf, type Row, type Table } from "./table.ts";

const byId = (a: Row, b: Row): number => (a.id < b.id ? -1 : 1);
const NOTHING: ReadonlyMap<Id, Row | null> = new Map();

/**
 * Writes held in memory over a source of rows. Dropping a draft undoes it, and drafts stack, which makes
 * a command atomic inside a batch. Touching a table outside `partitions` throws, so that not even a faulty
 * command can tell its author what they may not read.
 */
export class Draft implements Store, RowSource {
  readonly #written = new Map<string, Map<Id, Row | null>>();
  readonly #source: RowSource;
  readonly #partitions: readonly Partition[];
  readonly #blind: Partition | undefined;

  /** Rows can be put in `blind` too, but not read from it. */
  constructor(source: RowSource, partitions: readonly Partition[] = PARTITIONS, blind?: Partition) {
    this.#blind = blind;
    this.#source = source;
    this.#partitions = partitions;
  }

  /** As `CachedRows.peek`. Most reads are of one row that is in memory, and this spares them a promise for each layer. */
  peek(table: Table, id: Id): Row | null | undefined {
    const written = this.#writtenTo(table).get(id);
    if (written !== undefined) return written;
    const source = this.#source;
    return source instanceof Draft || source instanceof CachedRows ? source.peek(table, id) : undefined;
  }

  async load(table: Table, ids: readonly Id[]): Promise<Row[]> {
    const written = this.#writtenTo(table);
    const unwritten = ids.filter((id) => !written.has(id));
    const below = unwritten.length > 0 ? await this.#source.load(table, unwritten) : [];
    return [...below, ...ids.flatMap((id) => written.get(id) ?? [])];
  }

  async search(table: Table, lookup: Lookup | null): Promise<Row[]> {
    const written = this.#writtenTo(table);
    const rows = (await this.#source.search(table, lookup)).filter((row) => !written.has(row.id));
    for (const row of written.values()) {
      if (row && (!lookup || cellOf(row, lookup.column) === lookup.value)) rows.push(row);
    }
    return rows;
  }

  async get<Shape extends Row>(table: Table<Shape>, id: Id | null): Promise<Shape | undefined> {
    if (id === null) return undefined;
    const known = this.peek(table, id);
    return ((known === undefined ? (await this.load(table, [id]))[0] : known) ?? undefined) as Shape | undefined;
  }

  async getMany<Shape extends Row>(table: Table<Shape>, ids: readonly Id[]): Promise<Shape[]> {
    const distinct = [...new Set(ids)];
    const known = distinct.map((id) => this.peek(table, id));
    const rows = known.includes(undefined) ? await this.load(table, distinct) : known.filter((row) => row);
    return (rows as Shape[]).sort(byId);
  }

  async find<Shape extends Row>(table: Table<Shape>, column: keyof Shape & string, value: string): Promise<Shape[]> {
    return (await this.search(table, { column, value })).sort(byId) as Shape[];
  }

  async all<Shape extends Row>(table: Table<Shape>): Promise<Shape[]> {
    return (await this.search(table, null)).sort(byId) as Shape[];
  }

  put<Shape extends Row>(table: Table<Shape>, row: Shape): void {
    if (table.partition !== this.#blind) this.#checkReach(table);
    this.#writesNamed(table.name).set(row.id, row);
  }

  delete(table: Table, id: Id): void {
    this.#checkReach(table);
    this.#writesNamed(table.name).set(id, null);
  }

  async atomically(work: (store: Store) => Promise<void>): Promise<void> {
    const part = new Draft(this, this.#partitions, this.#blind);
    await work(part);
    this.apply(part.changes());
  }

  apply(changes: Iterable<Change>): void {
    for (const { table, id, row } of changes) this.#writesNamed(table).set(id, row);
  }

  changes(): Change[] {
    const changes: Change[] = [];
    for (const [table, rows] of this.#written) for (const [id, row] of rows) changes.push({ table, id, row });
    return changes;
  }

  #checkReach(table: Table): void {
    if (!this.#partitions.includes(table.partition)) throw new Error(`${table.name} is outside the actor's partitions`);
  }

  #writtenTo(table: Table): ReadonlyMap<Id, Row | null> {
    this.#checkReach(table);
    return this.#written.get(table.name) ?? NOTHING;
  }

  #writesNamed(name: string): Map<Id, Row | null> {
    const rows = this.#written.get(name) ?? new Map<Id, Row | null>();
    this.#written.set(name, rows);
    return rows;
  }
}
