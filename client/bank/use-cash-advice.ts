import { sql } from "kysely";
import { useMemo } from "react";
import type { CashCategory, Transaction } from "#shared/bank/tables.ts";
import { cashCategories } from "#shared/bank/tables.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { mentions } from "#shared/suggestions/rules.ts";
import type { Id } from "#shared/values/id.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { type Syllabus, sliceAfter } from "../suggestions/examples.ts";
import { useExercise, useLearner } from "../suggestions/use-learner.ts";
import { type Advice, CONFIDENT, overruled } from "../suggestions/use-suggestions.ts";

const MOST_OPEN = 2000;

const observed = books
  .selectFrom("transactions")
  .select([
    "id",
    "date",
    sql<string>`coalesce(counterparty, '')`.as("partner"),
    sql<string>`coalesce(description, '')`.as("description"),
    sql<number>`-amount`.as("amount"),
  ]);

const categorized = observed
  .select(["month", sql<string>`"cashCategoryId"`.as("category")])
  .where("cashCategoryId", "is not", null);

const CASH_EXAMPLES: Syllabus = {
  name: "cash",
  slices: [(last) => sliceAfter(categorized, sql`month`, sql`id`, last)],
  rereadFor: [],
  mendFor: ["transactions"],
  among: (ids) => categorized.where(sql<boolean>`id = any(${ids})`),
};

export function useCashCategories(): CashCategory[] | undefined {
  return useQuery(
    books.selectFrom("cashCategories").selectAll().orderBy("direction", "desc").orderBy("code").orderBy("name"),
  );
}

/** What the books already say about a transaction, and the starter category that goes with it. */
function evident({
  amount,
  allocated,
  transferId,
}: Pick<Transaction, "amount" | "allocated" | "transferId">): [name: string, reason: string] | null {
  if (transferId) return ["Own transfers", "It is a transfer between own accounts"];
  // The amount is the learner's: money out is positive.
  return allocated === 0 ? null : [amount > 0 ? "Supplier payments" : "Customer payments", "It pays an invoice"];
}

/** A suggested cash category for each transaction without one: a rule's, or else the learner's. */
export function useCashAdvice(categories: CashCategory[] | undefined): Map<Id, Advice> {
  const lines = useQuery(
    observed
      .select(["allocated", "transferId"])
      .where("cashCategoryId", "is", null)
      .where("locked", "=", false)
      .orderBy("date", "desc")
      .limit(MOST_OPEN),
    { mayWait: true },
  );
  const rules = useQuery(books.selectFrom("bankRules").selectAll().orderBy(sql`length(words) desc, id`));
  const exercise = useExercise(lines, categories);
  const guesses = useLearner(CASH_EXAMPLES, exercise);

  return useMemo(() => {
    const advice = new Map<Id, Advice>();
    if (!exercise || !rules || !guesses) return advice;
    const inUse = new Set(exercise.options.map(({ category }) => category));
    for (const line of exercise.lines) {
      const guess = guesses.get(line.id);
      const rule = rules.find(
        ({ words, cashCategoryId }) =>
          inUse.has(cashCategoryId) && mentions(`${line.partner} ${line.description}`, words),
      );
      const [name, reason = ""] = evident(line) ?? [];
      const starter = name && (guess?.confidence ?? 0) < CONFIDENT ? idForName(cashCategories, name, []) : "";
      if (rule)
        advice.set(
          line.id,
          overruled(guess, {
            category: rule.cashCategoryId,
            confidence: 1,
            reason: `Your rule for “${rule.words}”`,
            byRule: true,
          }),
        );
      else if (inUse.has(starter))
        advice.set(line.id, overruled(guess, { category: starter, confidence: 1, reason, byRule: true }));
      else if (guess) advice.set(line.id, guess);
    }
    return advice;
  }, [exercise, rules, guesses]);
}
