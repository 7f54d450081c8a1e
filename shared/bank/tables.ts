import { fileColumns } from "../files/file.ts";
import type { Amount, Currency } from "../money/amount.ts";
import { defineTable, integer, json, type RowOf, text } from "../records/table.ts";
import type { BusinessDate } from "../values/date.ts";
import type { Id, UserId } from "../values/id.ts";

export const bankAccounts = defineTable({
  name: "bankAccounts",
  partition: "bank",
  columns: { number: text<string | null>(), name: text(), currency: text<Currency>() },
});

/** One imported file. */
export const statements = defineTable({
  name: "statements",
  partition: "bank",
  columns: { ...fileColumns, warnings: json<string[]>(), importedBy: text<UserId | null>(), importedAt: text() },
});

export const transactions = defineTable({
  name: "transactions",
  partition: "bank",
  columns: {
    accountId: text<Id>(),
    /** The file that brought it first. */
    statementId: text<Id>(),
    date: text<BusinessDate>(),
    /** Money out is negative. */
    amount: integer<Amount>(),
    currency: text<Currency>(),
    counterparty: text<string | null>(),
    counterpartyIban: text<string | null>(),
    description: text<string | null>(),
    reference: text<string | null>(),
    bankId: text<string | null>(),
  },
});

export type BankAccount = RowOf<typeof bankAccounts>;
export type Transaction = RowOf<typeof transactions>;
