import type { Amount } from "../money/amount.ts";
import { defineTable, integer, type RowOf, text } from "../records/table.ts";
import type { BusinessDate } from "../values/date.ts";
import { fold } from "../values/fold.ts";
import { deriveId, type Id, type UserId } from "../values/id.ts";

/** "This partner, always this category." A rule may ask for words in the line as well, or for words alone. */
export const categoryRules = defineTable({
  name: "categoryRules",
  partition: "books",
  columns: { partnerId: text<Id | null>(), words: text(), categoryId: text<Id>(), setBy: text<UserId | null>() },
});

/** Lines from the client's earlier books. They teach the learner, and count in no figure. */
export const pastLines = defineTable({
  name: "pastLines",
  partition: "books",
  columns: {
    date: text<BusinessDate | null>(),
    partner: text(),
    description: text(),
    /** Spending is positive. */
    amount: integer<Amount>(),
    categoryId: text<Id>(),
  },
});

export type CategoryRule = RowOf<typeof categoryRules>;

export const ruleIdFor = (partnerId: Id | null, words: string): Id => deriveId("categoryRule", partnerId, fold(words));
