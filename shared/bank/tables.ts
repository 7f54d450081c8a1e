import { fileColumns } from "../files/file.ts";
import type { Direction } from "../invoices/direction.ts";
import type { Amount, Currency } from "../money/amount.ts";
import type { AccountStatement } from "../readers/reading.ts";
import type { StatementLayout } from "../readers/statement/layout.ts";
import { defineTable, type Editors, flag, integer, json, type RowOf, text } from "../records/table.ts";
import type { BusinessDate, Month } from "../values/date.ts";
import type { Id, UserId } from "../values/id.ts";
import type { TransactionType } from "./transaction-type.ts";

export const bankAccounts = defineTable({
  name: "bankAccounts",
  partition: "bank",
  columns: {
    number: text<string | null>(),
    name: text(),
    currency: text<Currency>(),
    archived: flag(),
    /** How its files were last read, the latest first. */
    layouts: json<StatementLayout[]>(),
    editors: json<Editors>(),
  },
});

/** What a file says of one account. */
export interface StatementPart extends Pick<AccountStatement, "opening" | "closing"> {
  accountId: Id;
  first: BusinessDate | null;
  last: BusinessDate | null;
  /** The closing balance, less the opening balance and the movements. Zero if it adds up or states no balances. */
  difference: Amount;
}

/** One imported file. */
export const statements = defineTable({
  name: "statements",
  partition: "bank",
  columns: {
    ...fileColumns,
    warnings: json<string[]>(),
    parts: json<StatementPart[]>(),
    /** All that it shows, be they new or not. */
    transactionIds: json<Id[]>(),
    importedBy: text<UserId | null>(),
    importedAt: text(),
  },
});

export const transactions = defineTable({
  name: "transactions",
  partition: "bank",
  columns: {
    accountId: text<Id>(),
    /** The first of `statementIds`. */
    statementId: text<Id>(),
    /** The files that show it. It goes when the last of their imports is undone. */
    statementIds: json<Id[]>(),
    format: text<string | null>(),
    date: text<BusinessDate>(),
    month: text<Month>(),
    /** It was part of its month when that was closed. */
    locked: flag(),
    /** Money out is negative. */
    amount: integer<Amount>(),
    /** In the base currency. Null while there is no rate. */
    baseAmount: integer<Amount | null>(),
    currency: text<Currency>(),
    counterparty: text<string | null>(),
    counterpartyIban: text<string | null>(),
    description: text<string | null>(),
    reference: text<string | null>(),
    bankId: text<string | null>(),
    /** Explains whatever part of it is not allocated to invoices. */
    type: text<TransactionType | null>(),
    cashCategoryId: text<Id | null>(),
    /** The sum of its allocations, between zero and `amount`. */
    allocated: integer<Amount>(),
    /** The other half of a transfer between the client's own accounts. */
    transferId: text<Id | null>(),
    requestId: text<Id | null>(),
    editors: json<Editors>(),
  },
});

/** A separate set from the categories of invoice lines. Clients see their names, for cash reports. */
export const cashCategories = defineTable({
  name: "cashCategories",
  partition: "books",
  columns: {
    name: text(),
    code: text<string | null>(),
    direction: text<Direction>(),
    /** The type that an unexplained transaction gets along with this category. */
    type: text<TransactionType | null>(),
    archived: flag(),
    editors: json<Editors>(),
  },
});

/** "These words on a statement, always this cash category." */
export const bankRules = defineTable({
  name: "bankRules",
  partition: "bank",
  columns: { words: text(), cashCategoryId: text<Id>(), setBy: text<UserId | null>() },
});

/** A statement file from a client. Only accountants can read it, or even its name. */
export const handedInFiles = defineTable({
  name: "handedInFiles",
  partition: "bank",
  columns: { ...fileColumns, dealtWith: flag() },
});

/** All that clients see of a handed-in file, under the same id. */
export const deliveries = defineTable({
  name: "deliveries",
  partition: "books",
  columns: { sentBy: text<UserId | null>(), sentAt: text(), arrived: flag() },
});

export type BankAccount = RowOf<typeof bankAccounts>;
export type Statement = RowOf<typeof statements>;
export type Transaction = RowOf<typeof transactions>;
export type CashCategory = RowOf<typeof cashCategories>;

/** Whole-month sums per category, in the base currency: all that clients get for a cash report. */
export const cashTotals = defineTable({
  name: "cashTotals",
  partition: "books",
  columns: {
    month: text<Month>(),
    cashCategoryId: text<Id | null>(),
    amount: integer<Amount>(),
    /** Not zero while some transactions are left out for lack of a rate. It mixes currencies, and means nothing more. */
    unconverted: integer<Amount>(),
  },
});
