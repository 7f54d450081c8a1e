import { z } from "zod";
import { type Currency, currencySchema, sumAmounts } from "../money/amount.ts";
import { type AccountStatement, MAX_STATEMENTS, statementReadingSchema } from "../readers/reading.ts";
import { monthOf } from "../values/date.ts";
import { fold } from "../values/fold.ts";
import { deriveId, type Id, idSchema } from "../values/id.ts";
import type { BankAccount, StatementPart, Transaction } from "./tables.ts";

/** A reading whose every part has a currency and, where the file names no account, the one that a person chose. */
export const placedReadingSchema = statementReadingSchema.extend({
  statements: z
    .array(
      statementReadingSchema.shape.statements.element.extend({
        currency: currencySchema,
        accountId: idSchema.optional(),
      }),
    )
    .max(MAX_STATEMENTS),
});
export type PlacedReading = z.infer<typeof placedReadingSchema>;

export function statementIdFor(sha256: string): Id {
  return deriveId("statement", sha256);
}

export function accountFor(
  { accountNumber, accountName }: Pick<AccountStatement, "accountNumber" | "accountName">,
  currency: Currency,
): BankAccount {
  const name = accountName ?? accountNumber ?? `${currency} account`;
  const id = deriveId("bankAccount", fold(accountNumber ?? name), currency);
  return { id, number: accountNumber, name, currency, archived: false, layouts: [], editors: {} };
}

/**
 * The rows that a file stands for. A transaction's id is derived from the payment and from how many like it
 * came before in the file: overlapping files agree on ids, while two identical rows in one file stay two payments.
 * A bank id is counted within its statement only, for in a second one it shows the same booking again.
 */
export function statementRows(
  statementId: Id,
  reading: PlacedReading,
): { accounts: BankAccount[]; parts: StatementPart[]; transactions: Transaction[] } {
  const accounts = new Map<string, BankAccount>();
  const rows = new Map<Id, Transaction>();
  const parts: StatementPart[] = [];
  const seenInFile = new Map<string, number>();
  const statementIds = [statementId];
  for (const statement of reading.statements) {
    const { currency, transactions, opening, closing } = statement;
    const account = accountFor(statement, currency);
    const accountId = statement.accountId ?? account.id;
    // Listed once for each currency, so that the import sees a file that puts two into one account.
    if (!accounts.has(accountId + currency)) accounts.set(accountId + currency, { ...account, id: accountId });
    const dates = transactions.map(({ date }) => date).sort();
    const difference =
      opening && closing
        ? closing.amount - sumAmounts([opening.amount, ...transactions.map(({ amount }) => amount)])
        : 0;
    parts.push({ accountId, opening, closing, difference, first: dates[0] ?? null, last: dates.at(-1) ?? null });

    const seenInStatement = new Map<string, number>();
    for (const read of transactions) {
      const identity =
        read.bankId ?? [read.counterparty, read.description, read.reference].map((text) => fold(text ?? ""));
      const payment = JSON.stringify([accountId, read.date, read.amount, identity]);
      const seen = read.bankId === null ? seenInFile : seenInStatement;
      const earlier = seen.get(payment) ?? 0;
      seen.set(payment, earlier + 1);
      const id = deriveId("transaction", payment, earlier);
      if (rows.has(id)) continue;
      // Spelt out: an object that is spread together from several becomes a hash table, slow to copy and to store.
      rows.set(id, {
        id,
        accountId,
        statementId,
        statementIds,
        format: reading.format ?? null,
        date: read.date,
        month: monthOf(read.date),
        locked: false,
        amount: read.amount,
        baseAmount: null,
        currency,
        counterparty: read.counterparty,
        counterpartyIban: read.counterpartyIban,
        description: read.description,
        reference: read.reference,
        bankId: read.bankId,
        type: null,
        cashCategoryId: null,
        allocated: 0,
        transferId: null,
        requestId: null,
        editors: {},
      });
    }
  }
  return { accounts: [...accounts.values()], parts, transactions: [...rows.values()] };
}
