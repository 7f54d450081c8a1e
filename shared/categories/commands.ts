import { z } from "zod";
import { defineCommand } from "../commands/command.ts";
import { defineEditCommand, type Field } from "../commands/edit-command.ts";
import { isNew, namedFields } from "../commands/named-rows.ts";
import { DIRECTION_NAMES, directionField } from "../invoices/direction.ts";
import { idSchema } from "../values/id.ts";
import { nameSchema, textSchema } from "../values/text.ts";
import { categories } from "./tables.ts";

const codeSchema = textSchema(20).min(1, "must not be empty").nullable();

export const codeField: Field<string | null> = { label: "code", schema: codeSchema };

export const createCategory = defineCommand({
  name: "category.create",
  version: 1,
  permission: "masterData.edit",
  title: "Add a category",
  input: z.object({ id: idSchema, name: nameSchema, code: codeSchema, direction: directionField.schema }),
  async run({ store }, details) {
    if (await isNew(store, categories, details)) store.put(categories, { ...details, archived: false, editors: {} });
  },
  async describe(_, { name, code, direction }) {
    return [[name, code ?? [], DIRECTION_NAMES[direction]].flat().join(", ")];
  },
});

export const editCategories = defineEditCommand({
  name: "category.edit",
  version: 1,
  permission: "masterData.edit",
  title: "Change a category",
  table: categories,
  noun: "category",
  subject: (_, category) => `Category “${category.name}”`,
  fields: { ...namedFields(categories), code: codeField, direction: directionField },
});
