import { z } from "zod";
import { type Command, defineCommand } from "../commands/command.ts";
import { defineEditCommand, type Edit } from "../commands/edit-command.ts";
import { isNew, namedFields } from "../commands/named-rows.ts";
import type { Editors, Table } from "../records/table.ts";
import { idSchema } from "../values/id.ts";
import { nameSchema } from "../values/text.ts";
import { entities, type Party, partners } from "./tables.ts";

export const MAX_NAMES = 50;

const namesSchema = z.array(nameSchema).max(MAX_NAMES);

export interface PartyCommands {
  create: Command<Pick<Party, "id" | "name" | "aliases" | "taxIds">>;
  edit: Command<{ edits: Edit<Party, "name" | "archived" | "aliases" | "taxIds">[] }>;
}

function partyCommands(table: Table<Party>, noun: string, withArticle: string): PartyCommands {
  return {
    create: defineCommand({
      name: `${noun}.create`,
      version: 1,
      permission: "masterData.edit",
      title: `Add ${withArticle}`,
      input: z.object({ id: idSchema, name: nameSchema, aliases: namesSchema, taxIds: namesSchema }),
      async run({ store, userId }, details) {
        // An editor tells it from one that a reading added, which may be removed with that reading.
        const editors: Editors = userId ? { name: userId } : {};
        if (await isNew(store, table, details)) store.put(table, { ...details, archived: false, editors });
      },
      describe: async (_, { name, aliases, taxIds }) => [[name, ...aliases, ...taxIds].join(", ")],
    }),
    edit: defineEditCommand({
      name: `${noun}.edit`,
      version: 1,
      permission: "masterData.edit",
      title: `Change ${withArticle}`,
      table,
      noun,
      subject: (_, party) => party.name,
      fields: {
        ...namedFields(table),
        aliases: { label: "other names", schema: namesSchema },
        taxIds: { label: "tax ids", schema: namesSchema },
      },
    }),
  };
}

export const { create: createEntity, edit: editEntities } = partyCommands(entities, "entity", "an entity");
export const { create: createPartner, edit: editPartners } = partyCommands(partners, "partner", "a partner");
