import { reviewMonth } from "#shared/closing/checks.ts";
import {
  addChecklistItem,
  closeMonth,
  removeChecklistItem,
  reopenMonth,
  tickChecklistItem,
} from "#shared/closing/commands.ts";
import { isClosed } from "#shared/closing/lock.ts";
import { checklistItems, periods, tickIdFor, ticks } from "#shared/closing/tables.ts";
import { newId } from "#shared/values/id.ts";
import { ACCOUNTANTS, ADMINS } from "../checks/rights.ts";
import { type Generator, generator } from "./generator.ts";
import { BUSY_MONTH } from "./money.ts";

export const CLOSING: Generator[] = [
  generator(addChecklistItem, {
    by: ACCOUNTANTS,
    weight: 2,
    make: async ({ dice, word }) => ({
      input: { id: newId(), title: word(), month: dice.chance(50) ? BUSY_MONTH : null },
    }),
    wishes: async (store, { id, title }) => [(await store.get(checklistItems, id))?.title === title],
  }),
  generator(removeChecklistItem, {
    by: ACCOUNTANTS,
    weight: 1,
    async make({ pick }) {
      const item = await pick(checklistItems);
      return item && { input: { id: item.id } };
    },
    wishes: async (store, { id }) => [!!(await store.get(checklistItems, id))?.removed],
  }),
  generator(tickChecklistItem, {
    by: ACCOUNTANTS,
    weight: 2,
    async make({ pick, store }) {
      const item = await pick(checklistItems);
      if (!item) return undefined;
      const ticked = !(await store.get(ticks, tickIdFor(item.id, BUSY_MONTH)));
      return { input: { itemId: item.id, month: BUSY_MONTH, ticked } };
    },
    wishes: async (store, { itemId, month, ticked }) => [
      !!(await store.get(ticks, tickIdFor(itemId, month))) === ticked,
    ],
  }),
  // Mostly refused, since a month is seldom clean by chance. steps/month-end.ts tidies one first.
  generator(closeMonth, {
    by: ACCOUNTANTS,
    weight: 1,
    async make({ dice, store }) {
      const month = dice.pick(["2026-02", BUSY_MONTH, "2026-12"]);
      return { input: { month, saw: (await reviewMonth(store, month)).totals } };
    },
    wishes: async (store, { month }) => [await isClosed(store, month)],
  }),
  generator(reopenMonth, {
    by: ADMINS,
    weight: 1,
    async make({ pick, word }) {
      return { input: { month: (await pick(periods))?.month ?? BUSY_MONTH, reason: word() } };
    },
    wishes: async (store, { month }) => [!(await isClosed(store, month))],
  }),
];
