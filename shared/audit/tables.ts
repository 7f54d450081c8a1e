import { defineTable, text } from "../records/table.ts";
import type { UserId } from "../values/id.ts";

export const auditEntries = defineTable({
  name: "auditEntries",
  partition: "audit",
  columns: { receivedAt: text(), userId: text<UserId | null>(), sentence: text() },
});
