import type { Amount, Currency, Decimal } from "../money/amount.ts";
import type { LineReading } from "../readers/reading.ts";
import { defineTable, type Editors, flag, integer, json, type RowOf, text } from "../records/table.ts";
import type { BusinessDate, Month } from "../values/date.ts";
import { deriveId, type Id } from "../values/id.ts";
import type { Direction } from "./direction.ts";

/** Values by the name of their field. */
export type FieldValues = Readonly<Record<string, string | number | boolean | null>>;

/** Amounts are as the document states them: a credit note's count against its direction. */
export const invoices = defineTable({
  name: "invoices",
  partition: "books",
  columns: {
    documentId: text<Id | null>(),
    enteredAt: text(),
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
    /** From the document: what one unit of `currency` is in the base currency. */
    statedRate: text<Decimal | null>(),
    tax: integer<Amount | null>(),
    total: integer<Amount | null>(),
    creditNote: flag(),
    paymentReference: text<string | null>(),
    iban: text<string | null>(),
    voided: flag(),
    notDuplicate: flag(),
    /** The date in an open month on which an accountant has booked a late arrival. */
    bookedOn: text<BusinessDate | null>(),
    /** It was part of its month when that was closed. */
    locked: flag(),
    /** How much of it has been paid or set off, signed as money moves. It is all that clients learn of payments. */
    settled: integer<Amount>(),

    warnings: json<string[]>(),
    /** The fields that the reading was unsure of. */
    doubts: json<string[]>(),
    /** An accountant has looked into the warnings. */
    checked: flag(),
    /** What the firm's language model would put in doubtful fields. */
    proposals: json<FieldValues>(),
    /** What each edited field held before anyone had touched it. */
    asRead: json<FieldValues>(),
    editors: json<Editors>(),

    // The rest follows from the above, and only `saveInvoice` writes it.
    net: integer<Amount | null>(),
    /** `bookedOn`, or else the delivery date, or else the issue date. Reports and closing go by it. */
    bookingDate: text<BusinessDate | null>(),
    /** Of `bookingDate`, and empty without one. */
    month: text<Month>(),
    /** It is dated in a month that had been closed, and counts in no figure. */
    late: flag(),
    /** The lines and their tax add up to the total. */
    addsUp: flag(),
    /** In the base currency. Null while there is no rate. */
    baseTotal: integer<Amount | null>(),
    /** In words. */
    rateUsed: text<string | null>(),
    duplicateKey: text<Id | null>(),
    /** The earlier invoice with the same partner, number and total, until an accountant has decided. */
    duplicateOf: text<Id | null>(),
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
    /** Only a person sets it. A suggestion is not stored here until it is approved. */
    categoryId: text<Id | null>(),
    /** From the firm's language model. */
    proposedCategoryId: text<Id | null>(),
    voided: flag(),
    asRead: json<FieldValues>(),
    editors: json<Editors>(),
    /** The invoice's month, and the amounts in the base currency. `saveInvoice` writes them. */
    month: text<Month>(),
    baseNet: integer<Amount | null>(),
    baseTax: integer<Amount | null>(),
  },
});

export type Invoice = RowOf<typeof invoices>;
export type Line = RowOf<typeof lines>;

/** Whether it is in the figures of reports, closing and exports. Its void lines never are. */
export function isCounted({ voided, duplicateOf, late, bookingDate, baseTotal }: Invoice): boolean {
  return !voided && !duplicateOf && !late && bookingDate !== null && baseTotal !== null;
}

/** The day whose exchange rate applies. */
export function rateDateOf({ deliveryDate, issueDate }: Invoice): BusinessDate | null {
  return deliveryDate ?? issueDate;
}

// Derived, so that an accountant who reads a document offline and the server that reads it later make the same rows.
export const invoiceIdFor = (documentId: Id): Id => deriveId("invoice", documentId);
export const lineIdFor = (invoiceId: Id, position: number): Id => deriveId("line", invoiceId, position);
