import { categories } from "#shared/categories/tables.ts";
import { lines } from "#shared/invoices/tables.ts";
import { partners } from "#shared/parties/tables.ts";
import { importHistory, recordProposals, setCategoryRule } from "#shared/suggestions/commands.ts";
import { categoryRules, pastLines, ruleIdFor } from "#shared/suggestions/tables.ts";
import { ACCOUNTANTS, NOBODY } from "../checks/rights.ts";
import { type Generator, generator } from "./generator.ts";
import { someAmount, someDate } from "./money.ts";

export const SUGGESTIONS: Generator[] = [
  generator(setCategoryRule, {
    by: ACCOUNTANTS,
    weight: 2,
    async make({ dice, pick, store, word }) {
      const partnerId = (await pick(partners))?.id ?? null;
      const words = partnerId && dice.chance(70) ? "" : word("rule");
      const saw = (await store.get(categoryRules, ruleIdFor(partnerId, words)))?.categoryId ?? null;
      const categoryId = saw && dice.chance(40) ? null : ((await pick(categories))?.id ?? null);
      return { input: { partnerId, words, categoryId, saw } };
    },
    wishes: async (store, { partnerId, words, categoryId }) => [
      ((await store.get(categoryRules, ruleIdFor(partnerId, words)))?.categoryId ?? null) === categoryId,
    ],
  }),
  generator(importHistory, {
    by: ACCOUNTANTS,
    weight: 1,
    async make({ dice, word }) {
      const line = { date: someDate(dice), partner: word("partners"), amount: someAmount(dice) };
      return { input: { lines: [1, 2].map(() => ({ ...line, description: word(), category: word("category") })) } };
    },
    async wishes(store, input) {
      const descriptions = (await store.all(pastLines)).map((line) => line.description);
      return input.lines.map((line) => descriptions.includes(line.description));
    },
  }),
  generator(recordProposals, {
    by: NOBODY,
    weight: 1,
    async make({ dice, pick, word }) {
      const [line, category] = [await pick(lines), await pick(categories)];
      if (!line || !category) return undefined;
      const header = { number: word(), total: someAmount(dice) };
      return { input: { invoiceId: line.invoiceId, header, lines: [{ id: line.id, categoryId: category.id }] } };
    },
  }),
];
