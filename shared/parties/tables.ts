import { defineTable, type Editors, flag, json, type RowOf, text } from "../records/table.ts";

const columns = {
  name: text(),
  aliases: json<string[]>(),
  taxIds: json<string[]>(),
  archived: flag(),
  editors: json<Editors>(),
};

/** The client's own legal companies. */
export const entities = defineTable({ name: "entities", partition: "books", columns });

/** Suppliers and customers. */
export const partners = defineTable({ name: "partners", partition: "books", columns });

export type Party = RowOf<typeof partners>;
