import type { AccountStatement, TransactionReading } from "../reading.ts";

/**
 * Imports skip a booking whose id they know, so an id that two bookings share would lose one of them. Only the same
 * booking, shown again in an overlapping statement, may repeat an id.
 */
export function dropSharedBankIds(statements: readonly AccountStatement[]): AccountStatement[] {
  const latest = new Map<string, { statement: AccountStatement; transaction: TransactionReading }>();
  const shared = new Set<string>();
  for (const statement of statements) {
    for (const transaction of statement.transactions) {
      const key = keyOf(statement, transaction);
      const seen = latest.get(key);
      if (seen && (seen.statement === statement || !isSameBooking(seen.transaction, transaction))) shared.add(key);
      latest.set(key, { statement, transaction });
    }
  }
  return statements.map((statement) => ({
    ...statement,
    transactions: statement.transactions.map((transaction) =>
      shared.has(keyOf(statement, transaction)) ? { ...transaction, bankId: null } : transaction,
    ),
  }));
}

function keyOf(statement: AccountStatement, transaction: TransactionReading): string {
  return JSON.stringify([statement.accountNumber, statement.currency, transaction.bankId]);
}

function isSameBooking(a: TransactionReading, b: TransactionReading): boolean {
  return a.date === b.date && a.amount === b.amount;
}
