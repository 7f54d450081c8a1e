import { categories } from "#shared/categories/tables.ts";
import { codeIdFor } from "#shared/exports/codes.ts";
import { recordExport, setExportCode } from "#shared/exports/commands.ts";
import { exportedOf, planExport } from "#shared/exports/plan.ts";
import { ALL_DAYS, formatSchema } from "#shared/exports/selection.ts";
import { exportCodes, pastExports } from "#shared/exports/tables.ts";
import { PREFERENCES_ID, preferences } from "#shared/preferences/tables.ts";
import { newId } from "#shared/values/id.ts";
import { ACCOUNTANTS } from "../checks/rights.ts";
import { type Generator, generator } from "./generator.ts";

export const EXPORTS: Generator[] = [
  generator(setExportCode, {
    by: ACCOUNTANTS,
    weight: 2,
    async make({ dice, store, pick, word }) {
      const category = dice.chance(50) ? await pick(categories) : undefined;
      const key = category
        ? ({ program: "quickbooks", kind: "account", subject: category.id } as const)
        : ({ program: "xero", kind: "expenseTax", subject: "19" } as const);
      const saw = (await store.get(exportCodes, codeIdFor(key)))?.value ?? "";
      return { input: { ...key, saw, value: saw && dice.chance(20) ? "" : word() } };
    },
    wishes: async (store, input) => [((await store.get(exportCodes, codeIdFor(input)))?.value ?? "") === input.value],
  }),
  generator(recordExport, {
    by: ACCOUNTANTS,
    weight: 1,
    async make({ dice, store }) {
      const asked = { format: dice.pick(formatSchema.options) ?? "hledger", ...ALL_DAYS, entityId: null };
      if (!(await store.get(preferences, PREFERENCES_ID))) return undefined;
      const { selection, entries } = await planExport(store, asked);
      return { input: { id: newId(), ...selection, invoices: exportedOf(entries) } };
    },
    wishes: async (store, { id, invoices }) => [
      (await store.get(pastExports, id))?.invoices.length === invoices.length,
    ],
  }),
];
