import type { Role } from "../access/roles.ts";
import { defineTable, text } from "../records/table.ts";

/** The authority on workspace roles. A member's id is their user id. */
export const members = defineTable({
  name: "members",
  partition: "books",
  columns: { name: text(), email: text(), role: text<Role>() },
});
