import { z } from "zod";
import { defineCommand } from "../commands/command.ts";
import { currencySchema } from "../money/amount.ts";
import { PREFERENCES_ID, preferences } from "./tables.ts";

/** The base currency is set once: every converted amount depends on it. */
export const openBooks = defineCommand({
  name: "books.open",
  version: 1,
  permission: "system",
  unaudited: true,
  title: "Open the books",
  input: z.object({ currency: currencySchema }),
  async run({ store }, { currency }) {
    if (!(await store.get(preferences, PREFERENCES_ID))) store.put(preferences, { id: PREFERENCES_ID, currency });
  },
});
