import { defineTable, text } from "../records/table.ts";

export const checklistItems = defineTable({
  name: "checklistItems",
  partition: "closing",
  columns: {
    title: text(),
    /** As YYYY-MM. Null for an item that recurs every month. */
    month: text<string | null>(),
  },
});
