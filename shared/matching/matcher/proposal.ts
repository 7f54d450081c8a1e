import type { Amount, Currency } from "../../money/amount.ts";
import type { BusinessDate } from "../../values/date.ts";
import type { Id } from "../../values/id.ts";

// Every amount here is signed as money moves: in is positive, out is negative. So a bill is negative, a sales
// invoice positive, and a credit note has the opposite sign to the invoice that it takes back.

export interface OpenTransaction {
  id: Id;
  date: BusinessDate;
  /** The part that is not yet allocated. */
  open: Amount;
  currency: Currency;
  counterparty: string | null;
  counterpartyIban: string | null;
  description: string | null;
  reference: string | null;
  /** The invoice that the client sent when asked for this payment's receipt. */
  answerId: Id | null;
}

export interface OpenInvoice {
  id: Id;
  partnerId: Id | null;
  /** The partner's name first, then its other names. */
  names: string[];
  number: string | null;
  paymentReference: string | null;
  iban: string | null;
  issueDate: BusinessDate | null;
  dueDate: BusinessDate | null;
  currency: Currency;
  total: Amount;
  /** The part that is not yet settled. */
  open: Amount;
  /** `total` in the base currency. Null while there is no rate. */
  baseTotal: Amount | null;
}

/** How a partner appeared on a statement in a match that a person made or confirmed. */
export interface KnownPayee {
  partnerId: Id;
  counterparty: string | null;
  counterpartyIban: string | null;
}

export interface Pair {
  transactionId: Id;
  invoiceId: Id;
}

export interface Books {
  baseCurrency: Currency;
  transactions: OpenTransaction[];
  invoices: OpenInvoice[];
  payees: KnownPayee[];
  /** Never proposed again. */
  dismissed: Pair[];
  /** May be proposed, but is never matched automatically. */
  undone: Pair[];
}

export interface Part {
  invoiceId: Id;
  /** Of the transaction, in its currency. */
  paid: Amount;
  /** Of the invoice, in its currency. */
  settled: Amount;
  /** What the gap between the two is written off as. Always "exchange" between different currencies. */
  writeOff: "fee" | "exchange" | null;
  /** The invoice's, when `settled` was chosen. A stored part has none: its invoice can no longer change currency. */
  currency?: Currency;
}

export interface Proposal {
  transactionId: Id;
  parts: Part[];
  /** In plain words, the strongest first. */
  reasons: string[];
  /** The evidence is strong and there is no rival. All automatic proposals of one run can be applied together. */
  isAutomatic: boolean;
}
