import type { Amount, Currency, Decimal } from "../money/amount.ts";
import type { LineReading } from "../readers/reading.ts";
import { defineTable, type Editors, flag, integer, json, type RowOf, text } from "../records/table.ts";
import type { BusinessDate } from "../values/date.ts";
import { deriveId, type Id } from "../values/id.ts";
import type { Direction } from "./direction.ts";

/** Amounts are as the document states them: a credit note's count against its direction. */
export const invoices = defineTable({
  name: "invoices",
  partition: "books",
  columns: {
    documentId: text<Id | null>(),
    direction: text<Direction>(),
    entityId: text<Id | null>(),
    partnerId: text<Id | null>(),
    sellerName: text<string | null>(),
    buyerName: text<string | null>(),
    number: text<string | null>(),
    issueDate: text<BusinessDate | null>(),
    deliveryDate: text<BusinessDate | null>(),
    dueDate: text<BusinessDate | null>(),
    currency: text<Currency>(),
    net: integer<Amount | null>(),
    tax: integer<Amount | null>(),
    total: integer<Amount | null>(),
    creditNote: flag(),
    warnings: json<string[]>(),
    editors: json<Editors>(),
  },
});

export const lines = defineTable({
  name: "lines",
  partition: "books",
  columns: {
    invoiceId: text<Id>(),
    position: integer(),
    kind: text<LineReading["kind"]>(),
    description: text(),
    quantity: text<Decimal | null>(),
    net: integer<Amount>(),
    taxRate: text<Decimal | null>(),
    tax: integer<Amount>(),
    categoryId: text<Id | null>(),
    editors: json<Editors>(),
  },
});

export type Invoice = RowOf<typeof invoices>;
export type Line = RowOf<typeof lines>;

// Derived, so that an accountant who reads a document offline and the server that reads it later make the same rows.
export const invoiceIdFor = (documentId: Id): Id => deriveId("invoice", documentId);
export const lineIdFor = (invoiceId: Id, position: number): Id => deriveId("line", invoiceId, position);
