import type { Amount, Currency } from "../money/amount.ts";
import { defineTable, integer, type RowOf, text } from "../records/table.ts";
import type { BusinessDate } from "../values/date.ts";
import type { Id, UserId } from "../values/id.ts";

/** A document that the accountant is waiting for. */
export const requests = defineTable({
  name: "requests",
  partition: "books",
  columns: {
    question: text(),
    /** Of the payment that it is about, if any. These are all that a client ever learns of a transaction. */
    date: text<BusinessDate | null>(),
    amount: integer<Amount | null>(),
    currency: text<Currency | null>(),
    counterparty: text<string | null>(),
    askedBy: text<UserId | null>(),
    askedAt: text(),
    status: text<"open" | "answered" | "closed">(),
    /** Null in an answered request: there is no such document. */
    documentId: text<Id | null>(),
    reply: text(),
  },
});

export type Request = RowOf<typeof requests>;
