import type { Direction } from "#shared/invoices/direction.ts";
import type { Amount, Currency, Decimal } from "#shared/money/amount.ts";

export interface Person {
  name: string;
  email: string;
}

/** Both ends count. */
export type Range = readonly [least: number, most: number];

export interface Company {
  name: string;
  city: string;
  country: "DE" | "GB" | "NL" | "CH" | "US";
  /** Made up from the name where it is not given. */
  taxId?: string;
}

/** A percentage, or the reason why no tax is charged. */
export type Tax = `${number}` | "exempt" | "reverseCharge";

export interface Item {
  name: string;
  /** For one, without tax. */
  price: Amount;
  /** One, where it is not given. */
  quantity?: Range;
  /** In place of the trade's. */
  tax?: Tax;
  /** In place of the trade's. */
  category?: string;
  /** The months (1 to 12) in which it is in season. */
  months?: readonly number[];
}

/** What an entity regularly buys from, or sells to, one partner. */
export interface Trade {
  partner: Company;
  /** The name of a starter category. */
  category: string;
  tax: Tax;
  /** The days (1 to 28) around which an invoice is issued. */
  days: readonly number[];
  /** The months (1 to 12) in which that happens, if not in all. */
  months?: readonly number[];
  dueInDays: number;
  /** Every invoice has the first, and most of the others. */
  items: readonly [Item, ...Item[]];
  /** Quantities in percent of the usual, from January to December. */
  season?: readonly number[];
  /** `rate` is what 100 of that currency cost in the client's own. */
  foreign?: { currency: Currency; rate: Decimal };
  /** Why part of an invoice is now and then credited. */
  creditReason?: string;
  /** What the client wrote on uploading the latest invoice. */
  comment?: string;
  /** What an accountant noted on the latest payment. */
  note?: string;
}

/** Money that moves without an invoice. */
export interface Movement {
  counterparty: string;
  description: string;
  /** The name of a starter cash category. */
  cashCategory: string;
  /** Days of the month, 1 to 28. */
  days: readonly number[];
  /** Money out is negative. */
  amount: Range;
  season?: readonly number[];
  /** The VAT within the amount, in whole percent. It counts towards the VAT return. */
  includedTaxRate?: number;
}

/** One of a client's legal companies, with its own bank account. */
export interface Entity {
  company: Company;
  accountName: string;
  openingBalance: Amount;
  vatReturn: { taxOffice: string; everyMonths: 1 | 3 };
  trades: Record<Direction, readonly Trade[]>;
  movements: readonly Movement[];
}

export interface Client {
  name: string;
  currency: Currency;
  owner: Person;
  /** Uploads the purchases, which otherwise the owner does. */
  member?: Person;
  /** They take the months in turn. Without any, the firm's admin keeps the books. */
  accountants: readonly Person[];
  /** Invited by the owner as a client member, and yet to accept. */
  invited?: Person;
  /** A member of the firm who has asked to join. */
  asking?: Person;
  /** Invoices above it need the approval of the firm's admin, so such a client needs an accountant too. */
  approvalAbove?: Amount;
  /**
   * What the accountant is waiting for. Such a client also has a duplicate, a damaged file, a missing rate, a late
   * arrival and odd payments.
   */
  requests?: readonly string[];
  entities: readonly [Entity, ...Entity[]];
}

export const QUARTERLY = [1, 4, 7, 10] as const;
