import { z } from "zod";
import { codeField } from "../categories/commands.ts";
import { checkUnlocked } from "../closing/lock.ts";
import { defineCommand, mustGet } from "../commands/command.ts";
import { conflictWith } from "../commands/conflict.ts";
import { defineEditCommand } from "../commands/edit-command.ts";
import { isNew, namedFields, referenceField } from "../commands/named-rows.ts";
import { directionField } from "../invoices/direction.ts";
import type { ReadStore } from "../records/store.ts";
import { fold } from "../values/fold.ts";
import { deriveId, type Id, idSchema } from "../values/id.ts";
import { nameSchema, textSchema } from "../values/text.ts";
import { rebookTransaction } from "./cash-totals.ts";
import { bankAccounts, bankRules, cashCategories, transactions } from "./tables.ts";
import { transactionTitle } from "./title.ts";
import { typeField } from "./transaction-type.ts";
import { unpair } from "./transfers.ts";

export const editTransactions = defineEditCommand({
  name: "transaction.edit",
  version: 1,
  permission: "bank.edit",
  title: "Change bank transactions",
  table: transactions,
  noun: "transaction",
  subject: (_, transaction) => transactionTitle(transaction),
  fields: { type: typeField, cashCategoryId: referenceField(cashCategories, "cash category") },
  async save({ store }, _, after) {
    checkUnlocked(after);
    const endsTransfer = after.transferId !== null && after.type !== "ownTransfer";
    if (endsTransfer) await unpair(store, after.id);
    await rebookTransaction(store, endsTransfer ? { ...after, transferId: null } : after);
  },
});

export const editBankAccounts = defineEditCommand({
  name: "bankAccount.edit",
  version: 1,
  permission: "bank.edit",
  title: "Change a bank account",
  table: bankAccounts,
  noun: "account",
  subject: (_, account) => account.name,
  fields: { ...namedFields(bankAccounts), number: { label: "number", schema: nameSchema.nullable() } },
});

export const createCashCategory = defineCommand({
  name: "cashCategory.create",
  version: 1,
  permission: "masterData.edit",
  title: "Add a cash category",
  input: z.object({
    id: idSchema,
    name: nameSchema,
    code: codeField.schema,
    direction: directionField.schema,
    type: typeField.schema,
  }),
  async run({ store }, details) {
    if (await isNew(store, cashCategories, details))
      store.put(cashCategories, { ...details, archived: false, editors: {} });
  },
  describe: async (_, { name }) => [name],
});

export const editCashCategories = defineEditCommand({
  name: "cashCategory.edit",
  version: 1,
  permission: "masterData.edit",
  title: "Change a cash category",
  table: cashCategories,
  noun: "cash category",
  subject: (_, category) => `Cash category “${category.name}”`,
  fields: { ...namedFields(cashCategories), code: codeField, direction: directionField, type: typeField },
});

export const bankRuleIdFor = (words: string): Id => deriveId("bankRule", fold(words));

async function sayRule(
  store: ReadStore,
  { words, cashCategoryId }: { words: string; cashCategoryId: Id | null },
): Promise<string> {
  const category = (await store.get(cashCategories, cashCategoryId))?.name;
  return `With “${words}”: ${category ? `always ${category}` : "no rule"}`;
}

export const setBankRule = defineCommand({
  name: "bankRule.set",
  version: 1,
  permission: "bank.edit",
  title: "Set a bank rule",
  input: z.object({
    words: textSchema(100).regex(/[\p{L}\p{N}]/u, "must hold a letter or a digit"),
    /** Null removes the rule. */
    cashCategoryId: idSchema.nullable(),
    saw: idSchema.nullable(),
  }),
  async run({ store, userId, reject }, { saw, ...rule }) {
    const { words, cashCategoryId } = rule;
    const id = bankRuleIdFor(words);
    const known = await store.get(bankRules, id);
    if ((known?.cashCategoryId ?? null) === cashCategoryId) return;
    if (known?.setBy && known.setBy !== userId && known.cashCategoryId !== saw) {
      const deed = `made the rule “${await sayRule(store, known)}”`;
      return reject(
        await conflictWith(store, known.setBy, {
          deed,
          entered: await sayRule(store, rule),
          useMine: { ...rule, saw: known.cashCategoryId },
        }),
      );
    }
    if (cashCategoryId === null) return store.delete(bankRules, id);
    await mustGet(store, cashCategories, cashCategoryId, "cash category");
    store.put(bankRules, { id, words, cashCategoryId, setBy: userId });
  },
  describe: async (store, rule) => [await sayRule(store, rule)],
});
