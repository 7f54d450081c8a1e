import { z } from "zod";
import { categories } from "../categories/tables.ts";
import { defineCommand, mustGet, Refusal } from "../commands/command.ts";
import { conflictWith } from "../commands/conflict.ts";
import { idForName } from "../commands/named-rows.ts";
import { invoices, lines } from "../invoices/tables.ts";
import { amountSchema, currencySchema } from "../money/amount.ts";
import { partners } from "../parties/tables.ts";
import type { ReadStore } from "../records/store.ts";
import { dateSchema } from "../values/date.ts";
import { fold } from "../values/fold.ts";
import { groupBy } from "../values/groups.ts";
import { deriveId, idSchema } from "../values/id.ts";
import { count, descriptionSchema, MAX_NAME_CHARS, nameSchema, textSchema } from "../values/text.ts";
import { categoryRules, pastLines, ruleIdFor } from "./tables.ts";

export const MAX_PAST_LINES = 30_000;
export const MAX_PROPOSED_LINES = 200;

/** Categories can never be deleted, so a column of descriptions must not turn into thousands of them. */
const MAX_PAST_CATEGORIES = 500;

const ruleSchema = z
  .object({
    partnerId: idSchema.nullable(),
    words: textSchema(100),
    /** Null removes the rule. */
    categoryId: idSchema.nullable(),
    saw: idSchema.nullable(),
  })
  .refine(({ partnerId, words }) => partnerId !== null || /[\p{L}\p{N}]/u.test(words), "needs a partner or some words");

async function sayRule(
  store: ReadStore,
  { partnerId, words, categoryId }: Omit<z.infer<typeof ruleSchema>, "saw">,
): Promise<string> {
  const partner = (await store.get(partners, partnerId))?.name ?? "Any partner";
  const category = (await store.get(categories, categoryId))?.name;
  return `${partner}${words && `, with “${words}”`}: ${category ? `always ${category}` : "no rule"}`;
}

export const setCategoryRule = defineCommand({
  name: "categoryRule.set",
  version: 1,
  permission: "masterData.edit",
  title: "Set a category rule",
  input: ruleSchema,
  async run({ store, userId, reject }, { saw, ...rule }) {
    const { partnerId, words, categoryId } = rule;
    const id = ruleIdFor(partnerId, words);
    const known = await store.get(categoryRules, id);
    if ((known?.categoryId ?? null) === categoryId) return;
    if (known?.setBy && known.setBy !== userId && known.categoryId !== saw) {
      const deed = `made the rule “${await sayRule(store, known)}”`;
      return reject(
        await conflictWith(store, known.setBy, {
          deed,
          entered: await sayRule(store, rule),
          useMine: { ...rule, saw: known.categoryId },
        }),
      );
    }
    if (categoryId === null) return store.delete(categoryRules, id);
    await mustGet(store, categories, categoryId, "category");
    if (partnerId) await mustGet(store, partners, partnerId, "partner");
    store.put(categoryRules, { id, partnerId, words, categoryId, setBy: userId });
  },
  describe: async (store, rule) => [await sayRule(store, rule)],
});

const pastLineSchema = z.object({
  date: dateSchema.nullable(),
  partner: textSchema(MAX_NAME_CHARS),
  description: descriptionSchema,
  amount: amountSchema,
  category: nameSchema,
});

/** A category is found by its name or code, and is added if the workspace lacks it. Importing again adds nothing. */
export const importHistory = defineCommand({
  name: "history.import",
  version: 1,
  permission: "masterData.edit",
  title: "Import earlier books to learn from",
  input: z.object({ lines: z.array(pastLineSchema).min(1).max(MAX_PAST_LINES) }),
  async run({ store }, input) {
    const byCategory = groupBy(input.lines, ({ category }) => fold(category));
    if (byCategory.size > MAX_PAST_CATEGORIES)
      throw new Refusal(`These lines have more than ${MAX_PAST_CATEGORIES} different categories. Check that column.`);
    for (const [key, own] of byCategory) {
      const known = await store.all(categories);
      const name = own[0].category;
      const match = known.find((each) => fold(each.name) === key) ?? known.find(({ code }) => code === name);
      const categoryId = match?.id ?? idForName(categories, name, known);
      const direction = own.filter(({ amount }) => amount < 0).length > own.length / 2 ? "income" : "expense";
      if (!match) store.put(categories, { id: categoryId, name, code: null, direction, archived: false, editors: {} });

      const rows = [...groupBy(own, ({ category: _, ...line }) => JSON.stringify(line))].flatMap(([facts, twins]) =>
        twins.map(({ category: _, ...line }, index) => ({
          id: deriveId("pastLine", facts, categoryId, index),
          ...line,
          categoryId,
        })),
      );
      const ids = rows.map((row) => row.id);
      const imported = new Set((await store.getMany(pastLines, ids)).map((row) => row.id));
      for (const row of rows) if (!imported.has(row.id)) store.put(pastLines, row);
    }
  },
  describe: async (_, input) => [count(input.lines.length, "line")],
});

/**
 * What the firm's language model answered. It fills no field: a person has to take each proposal.
 * Amounts are in minor units of the invoice's present currency, even if another currency is proposed.
 */
export const recordProposals = defineCommand({
  name: "proposals.record",
  version: 1,
  permission: "system",
  unaudited: true,
  title: "Record a language model's proposals",
  input: z.object({
    invoiceId: idSchema,
    header: z
      .object({
        number: nameSchema,
        issueDate: dateSchema,
        dueDate: dateSchema,
        currency: currencySchema,
        tax: amountSchema,
        total: amountSchema,
      })
      .partial(),
    lines: z.array(z.object({ id: idSchema, categoryId: idSchema })).max(MAX_PROPOSED_LINES),
  }),
  async run({ store }, input) {
    const invoice = await store.get(invoices, input.invoiceId);
    if (!invoice) return;
    if (Object.keys(input.header).length > 0) store.put(invoices, { ...invoice, proposals: input.header });
    for (const { id, categoryId } of input.lines) {
      const line = await store.get(lines, id);
      const fits = line?.invoiceId === invoice.id && !line.categoryId && (await store.get(categories, categoryId));
      if (fits) store.put(lines, { ...line, proposedCategoryId: categoryId });
    }
  },
});
