import type { Amount } from "../money/amount.ts";
import { defineTable, flag, integer, json, type RowOf, text } from "../records/table.ts";
import { deriveId, type Id, type UserId } from "../values/id.ts";
import type { Part } from "./matcher/proposal.ts";

/** One invoice's part in a match. A match is made and undone as a whole. Amounts are signed as money moves. */
export const allocations = defineTable({
  name: "allocations",
  partition: "bank",
  columns: {
    matchId: text<Id>(),
    /** Null where a credit note is set off against an invoice, and no money moves. */
    transactionId: text<Id | null>(),
    invoiceId: text<Id>(),
    /** Of the transaction, in its currency. */
    paid: integer<Amount>(),
    /** Of the invoice, in its currency. */
    settled: integer<Amount>(),
    writeOff: text<Part["writeOff"]>(),
    /** Null for a match that the machine made and nobody has confirmed. */
    madeBy: text<UserId | null>(),
    reasons: json<string[]>(),
  },
});

/** A pair that the machine must not match again. If it is `dismissed`, it is not even suggested. */
export const vetoes = defineTable({
  name: "vetoes",
  partition: "bank",
  columns: { transactionId: text<Id>(), invoiceId: text<Id>(), dismissed: flag() },
});

export type Allocation = RowOf<typeof allocations>;

export const allocationIdFor = (matchId: Id, invoiceId: Id): Id => deriveId("allocation", matchId, invoiceId);

export const vetoIdFor = (transactionId: Id, invoiceId: Id): Id => deriveId("veto", transactionId, invoiceId);

/** Two people who make the same match offline make one match. */
export function matchIdFor(transactionId: Id | null, parts: readonly Part[]): Id {
  return deriveId(
    "match",
    transactionId,
    ...parts.map(({ invoiceId, paid, settled }) => `${invoiceId} ${paid} ${settled}`).sort(),
  );
}
