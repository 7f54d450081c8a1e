import { type Id, isId } from "../values/id.ts";
import { CachedRows } from "./cached-rows.ts";
import { StorageFailure } from "./store.ts";
import { cellOf, type Row, type Table } from "./table.ts";

/** Inputs are looked at before they are checked, so the look is bounded. */
const MOST_VALUES = 20_000;
const DEEPEST = 4;

/**
 * A run of like commands asks for like rows, one at a time. Ids that stood in the same place, in inputs or in rows that
 * were read together, are companions: when one of them is asked of a table, all are read from it.
 */
export class ReadAhead extends CachedRows {
  readonly #companions = new Map<Id, Set<Id>>();

  /** Takes note of the ids in the inputs of commands that are about to run. */
  expect(calls: readonly { name: string; input: unknown }[]): void {
    const places = new Map<string, Set<Id>>();
    let valuesLeft = MOST_VALUES;
    const look = (value: unknown, place: string, depth: number): void => {
      if (isId(value)) places.set(place, this.#join(places.get(place) ?? new Set(), value));
      if (typeof value !== "object" || value === null || depth === DEEPEST) return;
      const isList = Array.isArray(value);
      for (const key of isList ? value.keys() : Object.keys(value)) {
        if (valuesLeft-- <= 0) return;
        look(Reflect.get(value, key), isList ? place : `${place}.${key}`, depth + 1);
      }
    };
    for (const { name, input } of calls) look(input, name, 0);
  }

  override async load(table: Table, ids: readonly Id[]): Promise<Row[]> {
    const isUnknown = (id: Id): boolean => this.peek(table, id) === undefined;
    const unknown = ids.filter(isUnknown);
    if (unknown[0] !== undefined) {
      const companions = [...(this.#companions.get(unknown[0]) ?? [])].filter(isUnknown);
      try {
        this.#noteReferences(table, await super.load(table, [...new Set([...unknown, ...companions])]));
      } catch (error) {
        if (error instanceof StorageFailure) throw error;
        // A damaged row must fail only the command that asks for it.
        this.#companions.clear();
      }
    }
    return super.load(table, ids);
  }

  #noteReferences(table: Table, rows: readonly Row[]): void {
    if (rows.length < 2) return;
    for (const column of Object.keys(table.columns).filter((name) => name.endsWith("Id"))) {
      const companions = new Set<Id>();
      for (const row of rows) {
        const id = cellOf(row, column);
        if (typeof id === "string") this.#join(companions, id);
      }
    }
  }

  #join(companions: Set<Id>, id: Id): Set<Id> {
    this.#companions.set(id, companions);
    return companions.add(id);
  }
}
