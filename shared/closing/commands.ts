import { z } from "zod";
import { rebookTransaction } from "../bank/cash-totals.ts";
import { transactions } from "../bank/tables.ts";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { clearingOf } from "../exports/journal/clearing.ts";
import { saveInvoice } from "../invoices/save.ts";
import { invoices } from "../invoices/tables.ts";
import type { Store } from "../records/store.ts";
import { isSameValue } from "../records/table.ts";
import { lastDayOf, type Month, monthSchema, sayMonth } from "../values/date.ts";
import { idSchema } from "../values/id.ts";
import { descriptionSchema, nameSchema } from "../values/text.ts";
import { blockersOf, CHECK_NAMES, CHECKS, reviewMonth } from "./checks.ts";
import { closedRefusal, isClosed } from "./lock.ts";
import { checklistItems, periodIdFor, periods, tickIdFor, ticks } from "./tables.ts";

const totalsSchema = z.object({
  income: z.int(),
  expenses: z.int(),
  taxOnIncome: z.int(),
  taxOnExpenses: z.int(),
  moneyIn: z.int(),
  moneyOut: z.int(),
});

/** The checks run again here, on the true rows. `saw` is what its author signed off. */
export const closeMonth = defineCommand({
  name: "month.close",
  version: 1,
  permission: "closing.edit",
  title: "Close a month",
  input: z.object({ month: monthSchema, saw: totalsSchema }),
  async run({ store, userId, now }, { month, saw }) {
    const earlier = await store.get(periods, periodIdFor(month));
    if (earlier?.closed && isSameValue(earlier.totals, saw)) return;
    if (now.slice(0, 10) < lastDayOf(month)) throw new Refusal(`${sayMonth(month)} has not ended yet.`);
    const review = await reviewMonth(store, month);
    const blockers = blockersOf(review).map((name) => `“${CHECKS[name].name}”`);
    if (blockers.length > 0)
      throw new Refusal(`${sayMonth(month)} cannot be closed. This no longer holds: ${blockers.join(", ")}.`);
    if (!isSameValue(review.totals, saw))
      throw new Refusal(`The totals of ${sayMonth(month)} have changed since you signed them off.`);

    const checks = Object.fromEntries(CHECK_NAMES.map((name) => [name, review.findings[name].length]));
    const decision = { closed: true, decidedBy: userId, decidedAt: now, reason: null };
    const clearing = await clearingOf(store, month);
    store.put(periods, { id: periodIdFor(month), month, ...decision, checks, totals: review.totals, ...clearing });
    for (const invoice of await store.find(invoices, "month", month)) store.put(invoices, { ...invoice, locked: true });
    for (const transaction of await store.find(transactions, "month", month))
      store.put(transactions, { ...transaction, locked: true });
  },
  describe: async (_, { month }) => [sayMonth(month)],
});

/** Late arrivals join the month, and everything takes up the rates and duplicates that the lock kept out. */
async function unlock(store: Store, month: Month): Promise<void> {
  const own = await store.find(invoices, "month", month);
  for (const invoice of own) store.put(invoices, { ...invoice, locked: false });
  for (const { id } of own) await saveInvoice(store, await mustGet(store, invoices, id, "invoice"));
  for (const transaction of await store.find(transactions, "month", month))
    await rebookTransaction(store, { ...transaction, locked: false });
}

export const reopenMonth = defineCommand({
  name: "month.reopen",
  version: 1,
  permission: "closing.reopen",
  title: "Reopen a month",
  input: z.object({ month: monthSchema, reason: descriptionSchema.min(1, "must not be empty") }),
  async run({ store, userId, now }, { month, reason }) {
    const period = await store.get(periods, periodIdFor(month));
    if (!period?.closed) return;
    store.put(periods, { ...period, closed: false, decidedBy: userId, decidedAt: now, reason });
    await unlock(store, month);
  },
  describe: async (_, { month, reason }) => [`${sayMonth(month)}: ${reason}`],
});

/** Adding an item that was removed brings it back. */
export const addChecklistItem = defineCommand({
  name: "checklistItem.add",
  version: 1,
  permission: "closing.edit",
  title: "Add an item to the closing checklist",
  input: z.object({ id: idSchema, title: nameSchema, month: monthSchema.nullable() }),
  async run({ store }, added) {
    const known = await store.get(checklistItems, added.id);
    if (known && !known.removed) return;
    const item = known ?? added;
    if (item.month && (await isClosed(store, item.month))) throw closedRefusal(item.month);
    store.put(checklistItems, { ...item, removed: false });
  },
  describe: async (_, { title }) => [title],
});

export const removeChecklistItem = defineCommand({
  name: "checklistItem.remove",
  version: 1,
  permission: "closing.edit",
  title: "Remove an item from the closing checklist",
  input: z.object({ id: idSchema }),
  async run({ store }, { id }) {
    const item = await mustGet(store, checklistItems, id, "checklist item");
    if (!item.removed) store.put(checklistItems, { ...item, removed: true });
  },
  describe: async (store, { id }) => [(await store.get(checklistItems, id))?.title ?? "A removed item"],
});

/** The first to tick an item stays on record. */
export const tickChecklistItem = defineCommand({
  name: "checklistItem.tick",
  version: 1,
  permission: "closing.edit",
  title: "Tick the closing checklist",
  input: z.object({ itemId: idSchema, month: monthSchema, ticked: z.boolean() }),
  async run({ store, userId, now }, { itemId, month, ticked }) {
    await mustGet(store, checklistItems, itemId, "checklist item");
    const id = tickIdFor(itemId, month);
    if (Boolean(await store.get(ticks, id)) === ticked) return;
    if (await isClosed(store, month)) throw closedRefusal(month);
    if (ticked) store.put(ticks, { id, itemId, month, tickedBy: userId, tickedAt: now });
    else store.delete(ticks, id);
  },
  async describe(store, { itemId, month, ticked }) {
    const title = (await store.get(checklistItems, itemId))?.title ?? "A removed item";
    return [`${sayMonth(month)}, “${title}”: ${ticked ? "done" : "not done"}`];
  },
});
