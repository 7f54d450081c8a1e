import type { StatementReading } from "../readers/reading.ts";
import { fold } from "../values/fold.ts";
import { deriveId, type Id } from "../values/id.ts";
import type { BankAccount, Transaction } from "./tables.ts";

export function statementIdFor(sha256: string): Id {
  return deriveId("statement", sha256);
}

/**
 * The rows that a file stands for. A transaction's id is derived from the payment and from how many like it
 * came before in the file: overlapping files agree on ids, while two identical rows in one file stay two payments.
 */
export function statementRows(
  statementId: Id,
  reading: StatementReading,
): { accounts: BankAccount[]; transactions: Transaction[] } {
  const accounts = new Map<Id, BankAccount>();
  const seen = new Map<string, number>();
  const transactions = reading.statements.flatMap(({ accountNumber, accountName, currency, transactions }) => {
    const name = accountName ?? accountNumber ?? `${currency} account`;
    const accountId = deriveId("bankAccount", fold(accountNumber ?? name), currency);
    if (!accounts.has(accountId)) accounts.set(accountId, { id: accountId, number: accountNumber, name, currency });
    return transactions.map((read): Transaction => {
      const identity =
        read.bankId ?? [read.counterparty, read.description, read.reference].map((text) => fold(text ?? ""));
      const payment = JSON.stringify([accountId, read.date, read.amount, identity]);
      const earlier = seen.get(payment) ?? 0;
      seen.set(payment, earlier + 1);
      return { ...read, id: deriveId("transaction", payment, earlier), accountId, statementId, currency };
    });
  });
  return { accounts: [...accounts.values()], transactions };
}
