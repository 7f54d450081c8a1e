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
 * A bank id is counted within its statement only, for in a second one it shows the same booking again.
 */
export function statementRows(
  statementId: Id,
  reading: StatementReading,
): { accounts: BankAccount[]; transactions: Transaction[] } {
  const accounts = new Map<Id, BankAccount>();
  const rows = new Map<Id, Transaction>();
  const seenInFile = new Map<string, number>();
  for (const { accountNumber, accountName, currency, transactions } of reading.statements) {
    const name = accountName ?? accountNumber ?? `${currency} account`;
    const accountId = deriveId("bankAccount", fold(accountNumber ?? name), currency);
    if (!accounts.has(accountId)) accounts.set(accountId, { id: accountId, number: accountNumber, name, currency });
    const seenInStatement = new Map<string, number>();
    for (const read of transactions) {
      const identity =
        read.bankId ?? [read.counterparty, read.description, read.reference].map((text) => fold(text ?? ""));
      const payment = JSON.stringify([accountId, read.date, read.amount, identity]);
      const seen = read.bankId === null ? seenInFile : seenInStatement;
      const earlier = seen.get(payment) ?? 0;
      seen.set(payment, earlier + 1);
      const id = deriveId("transaction", payment, earlier);
      if (!rows.has(id)) rows.set(id, { ...read, id, accountId, statementId, currency });
    }
  }
  return { accounts: [...accounts.values()], transactions: [...rows.values()] };
}
