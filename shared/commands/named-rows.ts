import { z } from "zod";
import type { ReadStore } from "../records/store.ts";
import { cellOf, isSameValue, type Table } from "../records/table.ts";
import { fold } from "../values/fold.ts";
import { deriveId, type Id, idSchema } from "../values/id.ts";
import { nameSchema } from "../values/text.ts";
import { mustGet, Refusal } from "./command.ts";
import type { EditableRow, Field } from "./edit-command.ts";

/** Master data: known by a unique name, and archived rather than deleted, so that nothing ever points at a gap. */
export type NamedRow = EditableRow & { readonly name: string; readonly archived: boolean };

/** Derived from the name, so that two people who add the same one offline get one row, and both can go on using it. */
export function idForName(table: Table, name: string, taken: readonly { id: Id }[]): Id {
  const ids = new Set(taken.map((row) => row.id));
  for (let attempt = 0; ; attempt++) {
    const id = deriveId(table.name, fold(name), attempt);
    if (!ids.has(id)) return id;
  }
}

async function checkNameIsFree(store: ReadStore, table: Table<NamedRow>, name: string, id: Id): Promise<void> {
  const rival = (await store.all(table)).find((row) => row.id !== id && fold(row.name) === fold(name));
  if (rival) throw new Refusal(`“${rival.name}” already exists${rival.archived ? " and is archived" : ""}.`);
}

/** False if this very row is there already. Refuses one that exists with other details. */
export async function isNew<Shape extends NamedRow>(
  store: ReadStore,
  table: Table<Shape>,
  details: Pick<Shape, "id" | "name">,
): Promise<boolean> {
  const existing = await store.get(table, details.id);
  if (!existing) {
    await checkNameIsFree(store, table, details.name, details.id);
    return true;
  }
  const differs = ([column, value]: [string, unknown]): boolean => !isSameValue(cellOf(existing, column), value);
  if (Object.entries(details).some(differs))
    throw new Refusal(`“${existing.name}” already exists, with other details.`);
  return false;
}

export function namedFields(table: Table<NamedRow>): { name: Field<string>; archived: Field<boolean> } {
  return {
    name: { label: "name", schema: nameSchema, check: (store, name, id) => checkNameIsFree(store, table, name, id) },
    archived: { label: "status", schema: z.boolean(), show: (_, archived) => (archived ? "Archived" : "In use") },
  };
}

/** A field that points at master data. */
export function referenceField(table: Table<NamedRow>, label: string): Field<Id | null> {
  return {
    label,
    schema: idSchema.nullable(),
    show: async (store, id) => (id === null ? "" : ((await store.get(table, id))?.name ?? `an unknown ${label}`)),
    async check(store, id) {
      const row = id === null ? null : await mustGet(store, table, id, label);
      if (row?.archived) throw new Refusal(`The ${label} “${row.name}” has been archived.`);
    },
  };
}
