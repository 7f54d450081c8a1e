import { type Compilable, type RawBuilder, type SelectQueryBuilder, sql } from "kysely";
import { isSameValue } from "#shared/records/table.ts";
import type { Example } from "#shared/suggestions/learner/learner.ts";
import { compareText } from "#shared/values/compare.ts";
import type { Month } from "#shared/values/date.ts";
import type { Id } from "#shared/values/id.ts";
import type { ChangedIds } from "../sync/tab-messages.ts";

const MOST_EXAMPLES = 15_000;
/** An edit may have to wait for one slice. */
const ROWS_PER_SLICE = 1500;
const MOST_MENDED = 2000;

export interface ExampleRow extends Example {
  id: Id;
  month: Month;
  invoiceId?: Id;
}

/** Where a learner's examples come from. */
export interface Syllabus {
  name: string;
  /** For each source, the examples that follow `last`, the latest first. */
  slices: ((last: ExampleRow | undefined) => Compilable<ExampleRow>)[];
  /** The tables of which any change may touch any example. */
  rereadFor: string[];
  /** The tables of which a changed row touches only the examples with its id as their `id` or `invoiceId`. */
  mendFor: string[];
  among(ids: readonly Id[]): Compilable<ExampleRow>;
}

export function sliceAfter<Tables, Name extends keyof Tables, Shape>(
  query: SelectQueryBuilder<Tables, Name, Shape>,
  month: RawBuilder<unknown>,
  id: RawBuilder<unknown>,
  last: ExampleRow | undefined,
): Compilable<Shape> {
  const follows = last
    ? sql<boolean>`${month} <= ${last.month} and (${month} < ${last.month} or ${id} < ${last.id})`
    : sql<boolean>`true`;
  return query.where(follows).orderBy(month, "desc").orderBy(id, "desc").limit(ROWS_PER_SLICE);
}

/** The latest examples of one workspace. They are read once, and after that only the rows that change. */
export class Examples {
  readonly #syllabus: Syllabus;
  readonly #fetch: (query: Compilable<ExampleRow>) => Promise<ExampleRow[]>;
  readonly #known = new Map<Id, ExampleRow>();
  /** Null if any example may have changed. */
  #changedIds: Set<Id> | null = null;

  constructor(syllabus: Syllabus, fetch: (query: Compilable<ExampleRow>) => Promise<ExampleRow[]>) {
    this.#syllabus = syllabus;
    this.#fetch = fetch;
  }

  /** Returns whether any example may be touched. */
  rowsChanged(tables: readonly string[], ids: ChangedIds | undefined): boolean {
    const { rereadFor, mendFor } = this.#syllabus;
    const touched = tables.filter((table) => rereadFor.includes(table) || mendFor.includes(table));
    for (const table of touched) {
      const own = mendFor.includes(table) ? ids?.[table] : undefined;
      for (const id of own ?? []) this.#changedIds?.add(id);
      if (!own || (this.#changedIds?.size ?? 0) > MOST_MENDED) this.distrust();
    }
    return touched.length > 0;
  }

  distrust(): void {
    this.#changedIds = null;
  }

  /** What differs from the last call's, with null for an example that is gone. Calls must not overlap. */
  async takeChanges(): Promise<Map<Id, Example | null>> {
    const ids = this.#changedIds;
    const changes = new Map<Id, Example | null>();
    if (ids?.size === 0) return changes;
    this.#changedIds = new Set();
    const rows = await (ids ? this.#fetch(this.#syllabus.among([...ids])) : this.#readAll());

    const found = new Set(rows.map(({ id }) => id));
    for (const { id, invoiceId = id } of this.#known.values()) {
      const wasSought = !ids || ids.has(id) || ids.has(invoiceId);
      if (wasSought && !found.has(id) && this.#known.delete(id)) changes.set(id, null);
    }
    for (const row of rows) {
      const { id, date, partner, description, amount, category } = row;
      if (this.#known.has(id) && isSameValue(this.#known.get(id), row)) continue;
      this.#known.set(id, row);
      changes.set(id, { date, partner, description, amount, category });
    }
    return changes;
  }

  async #readAll(): Promise<ExampleRow[]> {
    const sources: ExampleRow[][] = [];
    for (const after of this.#syllabus.slices) {
      const own: ExampleRow[] = [];
      sources.push(own);
      while (own.length < MOST_EXAMPLES) {
        const slice = await this.#fetch(after(own.at(-1)));
        own.push(...slice);
        if (slice.length < ROWS_PER_SLICE) break;
      }
    }
    const latestFirst = (a: Example, b: Example): number => compareText(b.date ?? "", a.date ?? "");
    return sources.flat().sort(latestFirst).slice(0, MOST_EXAMPLES);
  }
}
