import type { Amount } from "../money/amount.ts";
import { defineTable, flag, json, type RowOf, text } from "../records/table.ts";
import type { Month } from "../values/date.ts";
import { deriveId, type Id, type UserId } from "../values/id.ts";

/** In the base currency, signed as money moves. */
export interface Totals {
  income: Amount;
  expenses: Amount;
  taxOnIncome: Amount;
  taxOnExpenses: Amount;
  moneyIn: Amount;
  moneyOut: Amount;
}

/** A month that has been closed at some time. */
export const periods = defineTable({
  name: "periods",
  partition: "closing",
  columns: {
    month: text<Month>(),
    /** False once it has been reopened. */
    closed: flag(),
    decidedBy: text<UserId | null>(),
    decidedAt: text(),
    /** Why it was reopened. */
    reason: text<string | null>(),
    /** How many items each check found, and the totals, as they stood at the close. */
    checks: json<Record<string, number>>(),
    totals: json<Totals>(),
    /** The journal's amounts that depend on another month's rates or documents, as they stood: by allocation, and by invoice. */
    cleared: json<Record<Id, Amount>>(),
    revalued: json<Record<Id, Amount>>(),
  },
});

export const checklistItems = defineTable({
  name: "checklistItems",
  partition: "closing",
  columns: {
    title: text(),
    /** Null for an item that recurs every month. */
    month: text<Month | null>(),
    /** It stays in the months in which it was ticked. */
    removed: flag(),
  },
});

export const ticks = defineTable({
  name: "ticks",
  partition: "closing",
  columns: { itemId: text<Id>(), month: text<Month>(), tickedBy: text<UserId | null>(), tickedAt: text() },
});

export type Period = RowOf<typeof periods>;

export const periodIdFor = (month: Month): Id => deriveId("period", month);
export const tickIdFor = (itemId: Id, month: Month): Id => deriveId("tick", itemId, month);
