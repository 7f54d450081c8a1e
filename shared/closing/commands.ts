import { z } from "zod";
import { defineCommand } from "../commands/command.ts";
import { monthSchema } from "../values/date.ts";
import { idSchema } from "../values/id.ts";
import { nameSchema } from "../values/text.ts";
import { checklistItems } from "./tables.ts";

export const addChecklistItem = defineCommand({
  name: "checklistItem.add",
  version: 1,
  permission: "closing.edit",
  title: "Add an item to the closing checklist",
  input: z.object({ id: idSchema, title: nameSchema, month: monthSchema.nullable() }),
  async run({ store }, item) {
    if (!(await store.get(checklistItems, item.id))) store.put(checklistItems, item);
  },
  describe: async (_, { title }) => [title],
});
