import type { Amount } from "../money/amount.ts";
import { defineTable, flag, integer, text } from "../records/table.ts";
import { deriveId, type Id, type UserId } from "../values/id.ts";

/** One row. An invoice above `threshold`, in the base currency, needs approval; with null, none does. */
export const approvalSettings = defineTable({
  name: "approvalSettings",
  partition: "closing",
  columns: { threshold: integer<Amount | null>() },
});

export const APPROVAL_SETTINGS_ID = deriveId("approvalSettings");

/** The decision on an invoice, under the invoice's id. It is deleted when the invoice's figures change. */
export const approvals = defineTable({
  name: "approvals",
  partition: "closing",
  columns: {
    figures: text<Id>(),
    /** False if it was sent back. */
    approved: flag(),
    decidedBy: text<UserId | null>(),
    decidedAt: text(),
    reason: text<string | null>(),
  },
});
