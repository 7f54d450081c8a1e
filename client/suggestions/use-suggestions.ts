import { useMemo } from "react";
import type { Category } from "#shared/categories/tables.ts";
import type { Suggestion } from "#shared/suggestions/learner/learner.ts";
import { ruleFor } from "#shared/suggestions/rules.ts";
import type { CategoryRule } from "#shared/suggestions/tables.ts";
import type { Id } from "#shared/values/id.ts";

import { useQuery } from "../queries/use-query.ts";
import { allRules, LINE_EXAMPLES, type OpenLine } from "./queries.ts";
import { useExercise, useLearner } from "./use-learner.ts";

/** From here up, "Approve all confident" takes a suggestion. */
export const CONFIDENT = 0.9;
const DOUBTFUL = 0.6;

/** The confidence is null where nothing has measured it. */
export type Advice = Omit<Suggestion, "confidence"> & { confidence: number | null; byRule?: boolean };

export function overruled(guess: Suggestion | null | undefined, advice: Omit<Advice, "alternatives">): Advice {
  const others = guess ? [guess.category, ...guess.alternatives] : [];
  return { ...advice, alternatives: others.filter((other) => other !== advice.category).slice(0, 2) };
}

/** A rule comes first. The firm's language model is heard only where the learner is unsure. */
function adviceFor(
  line: OpenLine,
  guess: Suggestion | null | undefined,
  rules: readonly CategoryRule[],
  inUse: Set<Id>,
): Advice | null {
  const rule = ruleFor(rules, line);
  if (rule) {
    const reason = `Your rule for ${[rule.partnerId && line.partner, rule.words && `“${rule.words}”`].filter(Boolean).join(" and ")}`;
    return overruled(guess, { category: rule.categoryId, confidence: 1, reason, byRule: true });
  }
  const proposed = line.proposedCategoryId;
  if (!proposed || !inUse.has(proposed) || (guess?.confidence ?? 0) >= DOUBTFUL) return guess ?? null;
  return overruled(guess, { category: proposed, confidence: null, reason: "Proposed by your firm's language model" });
}

/** By line. A line is absent until it has been looked at, and null if there is nothing to suggest. */
export function useSuggestions(
  lines: OpenLine[] | undefined,
  categories: Category[] | undefined,
): Map<Id, Advice | null> {
  const rules = useQuery(allRules());
  const exercise = useExercise(lines, categories);
  const guesses = useLearner(LINE_EXAMPLES, exercise);

  return useMemo(() => {
    if (!exercise || !rules || !guesses) return new Map();
    const inUse = new Set(exercise.options.map(({ category }) => category));
    const live = rules.filter(({ categoryId }) => inUse.has(categoryId));
    return new Map(
      exercise.lines
        .filter(({ id }) => guesses.has(id))
        .map((line) => [line.id, adviceFor(line, guesses.get(line.id), live, inUse)]),
    );
  }, [exercise, rules, guesses]);
}

export function sayConfidence({ confidence, byRule }: Advice): string {
  if (byRule) return "Rule";
  return confidence === null ? "Proposed" : `${Math.min(99, Math.round(confidence * 100))}% sure`;
}
