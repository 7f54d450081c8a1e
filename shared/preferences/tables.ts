import { mustGet } from "../commands/command.ts";
import type { Currency } from "../money/amount.ts";
import type { ReadStore } from "../records/store.ts";
import { defineTable, text } from "../records/table.ts";
import { deriveId } from "../values/id.ts";

/** One row: what commands need to know about their workspace. */
export const preferences = defineTable({
  name: "preferences",
  partition: "books",
  columns: { currency: text<Currency>() },
});

export const PREFERENCES_ID = deriveId("preferences");

export async function baseCurrencyOf(store: ReadStore): Promise<Currency> {
  return (await mustGet(store, preferences, PREFERENCES_ID, "base currency")).currency;
}
