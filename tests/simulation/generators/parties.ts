import { idForName } from "#shared/commands/named-rows.ts";
import {
  createEntity,
  createPartner,
  editEntities,
  editPartners,
  type PartyCommands,
} from "#shared/parties/commands.ts";
import { mergePartners } from "#shared/parties/merge.ts";
import { entities, type Party, partners } from "#shared/parties/tables.ts";
import type { Table } from "#shared/records/table.ts";
import { ACCOUNTANTS } from "../checks/rights.ts";
import { editGenerator, type Generator, generator } from "./generator.ts";

function partyGenerators(table: Table<Party>, { create, edit }: PartyCommands): Generator[] {
  return [
    generator(create, {
      by: ACCOUNTANTS,
      weight: 2,
      async make({ dice, store, word }) {
        const name = word(table.name);
        const id = idForName(table, name, await store.all(table));
        return { input: { id, name, aliases: [], taxIds: dice.chance(30) ? [word()] : [] } };
      },
      wishes: async (store, { id, taxIds }) => [(await store.get(table, id))?.taxIds.join() === taxIds.join()],
    }),
    editGenerator(edit, table, {
      by: ACCOUNTANTS,
      weight: 2,
      values: async ({ dice, word }) => ({
        name: word(table.name),
        aliases: [word(), `"${word()}", Söhne & Töchter \\ 🧾`],
        taxIds: [word()],
        archived: dice.chance(30),
      }),
    }),
  ];
}

export const PARTIES: Generator[] = [
  ...partyGenerators(entities, { create: createEntity, edit: editEntities }),
  ...partyGenerators(partners, { create: createPartner, edit: editPartners }),
  generator(mergePartners, {
    by: ACCOUNTANTS,
    weight: 2,
    async make({ pick }) {
      const going = await pick(partners);
      const staying = await pick(partners, (row) => row.id !== going?.id);
      return going && staying && { input: { id: going.id, intoId: staying.id } };
    },
    wishes: async (store, { id }) => [!(await store.get(partners, id))],
  }),
];
