import { z } from "zod";
import { defineCommand } from "../commands/command.ts";
import { idSchema } from "../values/id.ts";
import { descriptionSchema } from "../values/text.ts";
import { auditEntries } from "./tables.ts";

/** For what happens outside the books, such as a change of membership. An entry is never rewritten. */
export const addAuditEntry = defineCommand({
  name: "auditEntry.add",
  version: 1,
  permission: "system",
  title: "Add to the audit trail",
  input: z.object({ id: idSchema, userId: idSchema.nullable(), sentence: descriptionSchema }),
  async run({ store, now }, entry) {
    if (!(await store.get(auditEntries, entry.id))) store.put(auditEntries, { ...entry, receivedAt: now });
  },
});
