import { addChecklistItem } from "#shared/closing/commands.ts";
import { checklistItems } from "#shared/closing/tables.ts";
import { newId } from "#shared/values/id.ts";
import { ACCOUNTANTS } from "../checks/rights.ts";
import { type Generator, generator } from "./generator.ts";

export const CLOSING: Generator[] = [
  generator(addChecklistItem, {
    by: ACCOUNTANTS,
    weight: 2,
    make: async ({ dice, word }) => ({
      input: { id: newId(), title: word(), month: dice.chance(50) ? "2026-03" : null },
    }),
    wishes: async (store, { id, title }) => [(await store.get(checklistItems, id))?.title === title],
  }),
];
