import { setCategoryRule } from "#shared/suggestions/commands.ts";
import { type CategoryRule, ruleIdFor } from "#shared/suggestions/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { step } from "../sync/step.ts";
import { swapping, type Undoable } from "../undo/undoable.ts";

/** Null removes the rule. */
export function ruleChange(
  rules: readonly CategoryRule[],
  { partnerId, words }: Pick<CategoryRule, "partnerId" | "words">,
  to: Id | null,
): Undoable {
  const ruleId = ruleIdFor(partnerId, words);
  const before = rules.find(({ id }) => id === ruleId)?.categoryId ?? null;
  return swapping(before, to, (saw, categoryId) => step(setCategoryRule, { partnerId, words, categoryId, saw }));
}
