import { type Compilable, type SelectQueryBuilder, sql } from "kysely";
import type { BankAccount, Transaction } from "#shared/bank/tables.ts";
import type { RecordTables } from "#shared/records/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { books, contains, hasAmount, inMonth, wordsOf } from "../sync/queries.ts";
import type { Slice } from "../sync/use-long-list.ts";

export const TRANSACTION_FILTERS = ["search", "account", "direction", "month"] as const;
export type TransactionFilters = Record<(typeof TRANSACTION_FILTERS)[number], string>;

const ORDERS = new Map([
  ["counterparty", sql`lower(counterparty)`],
  ["amount", sql`abs(amount)`],
]);

function matching(filters: TransactionFilters): SelectQueryBuilder<RecordTables, "transactions", object> {
  let query = books.selectFrom("transactions");
  if (filters.account) query = query.where("accountId", "=", filters.account);
  if (filters.direction) query = query.where("amount", filters.direction === "in" ? ">" : "<", 0);
  if (filters.month) query = query.where(inMonth("date", filters.month));
  for (const word of wordsOf(filters.search)) {
    const texts = ["counterparty", "description", "reference", "counterpartyIban"].map((column) =>
      contains(column, word),
    );
    query = query.where((eb) => eb.or([...texts, hasAmount("amount", word)]));
  }
  return query;
}

export function countTransactions(filters: TransactionFilters): Compilable<{ total: number }> {
  return matching(filters).select((eb) => eb.fn.countAll<number>().as("total"));
}

export type ListedTransaction = Transaction & { sliceOffset: number };

export function transactionSlice(
  filters: TransactionFilters,
  sort: string,
  slice: Slice,
): Compilable<ListedTransaction> {
  const way = sort.startsWith("-") ? "desc" : "asc";
  return matching(filters)
    .selectAll()
    .select(slice.marker)
    .orderBy(ORDERS.get(sort.replace(/^-/, "")) ?? "date", way)
    .orderBy("id", way)
    .offset(slice.offset)
    .limit(slice.limit);
}

export function transactionMonths(): Compilable<{ month: string }> {
  return books
    .selectFrom("transactions")
    .select(sql<string>`left(date, 7)`.as("month"))
    .distinct()
    .orderBy("month", "desc");
}

export function allAccounts(): Compilable<BankAccount> {
  return books.selectFrom("bankAccounts").selectAll().orderBy("name");
}

export function knownTransactions(ids: readonly Id[]): Compilable<{ id: Id }> {
  return books.selectFrom("transactions").select("id").where(sql<boolean>`id = any(${ids})`);
}

export interface TransactionDetails extends Transaction {
  account: string;
  fileName: string;
  warnings: string[];
}

export function transactionWithId(id: Id): Compilable<TransactionDetails> {
  return books
    .selectFrom("transactions")
    .innerJoin("bankAccounts", "bankAccounts.id", "transactions.accountId")
    .innerJoin("statements", "statements.id", "transactions.statementId")
    .selectAll("transactions")
    .select(["bankAccounts.name as account", "fileName", "warnings"])
    .where("transactions.id", "=", id);
}
