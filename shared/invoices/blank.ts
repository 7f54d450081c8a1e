import type { Currency } from "../money/amount.ts";
import type { Id } from "../values/id.ts";
import { type Invoice, type Line, lineIdFor } from "./tables.ts";

export function blankInvoice(id: Id, currency: Currency, enteredAt: string): Invoice {
  return {
    id,
    documentId: null,
    enteredAt,
    direction: "expense",
    entityId: null,
    partnerId: null,
    sellerName: null,
    buyerName: null,
    number: null,
    issueDate: null,
    deliveryDate: null,
    dueDate: null,
    currency,
    statedRate: null,
    tax: null,
    total: null,
    creditNote: false,
    paymentReference: null,
    iban: null,
    voided: false,
    notDuplicate: false,
    bookedOn: null,
    month: "",
    late: false,
    locked: false,
    settled: 0,
    warnings: [],
    doubts: [],
    checked: false,
    proposals: {},
    asRead: {},
    editors: {},
    net: null,
    bookingDate: null,
    addsUp: false,
    baseTotal: null,
    rateUsed: null,
    duplicateKey: null,
    duplicateOf: null,
  };
}

export function blankLine(invoiceId: Id, position: number): Line {
  return {
    id: lineIdFor(invoiceId, position),
    invoiceId,
    position,
    kind: "item",
    description: "",
    quantity: null,
    net: 0,
    taxRate: null,
    tax: 0,
    categoryId: null,
    proposedCategoryId: null,
    voided: false,
    asRead: {},
    editors: {},
    month: "",
    baseNet: null,
    baseTax: null,
  };
}
