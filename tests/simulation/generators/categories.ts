import { createCategory, editCategories } from "#shared/categories/commands.ts";
import { categories } from "#shared/categories/tables.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { DIRECTIONS } from "#shared/invoices/direction.ts";
import { ACCOUNTANTS } from "../checks/rights.ts";
import { editGenerator, type Generator, generator } from "./generator.ts";

export const CATEGORIES: Generator[] = [
  generator(createCategory, {
    by: ACCOUNTANTS,
    weight: 2,
    async make({ dice, store, word }) {
      const name = word("category");
      const id = idForName(categories, name, await store.all(categories));
      return { input: { id, name, code: null, direction: dice.pick(DIRECTIONS) } };
    },
    wishes: async (store, { id, direction }) => [(await store.get(categories, id))?.direction === direction],
  }),
  editGenerator(editCategories, categories, {
    by: ACCOUNTANTS,
    weight: 4,
    values: async ({ dice, word }) => ({
      name: word("category"),
      code: dice.chance(80) ? word() : null,
      direction: dice.pick(DIRECTIONS),
      archived: dice.chance(40),
    }),
  }),
];
