import type { Direction } from "../invoices/direction.ts";
import { defineTable, type Editors, flag, json, type RowOf, text } from "../records/table.ts";

export const categories = defineTable({
  name: "categories",
  partition: "books",
  columns: {
    name: text(),
    /** The account's number in the firm's chart of accounts. */
    code: text<string | null>(),
    direction: text<Direction>(),
    archived: flag(),
    editors: json<Editors>(),
  },
});

export type Category = RowOf<typeof categories>;
