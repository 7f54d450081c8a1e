import { type Compilable, sql } from "kysely";
import type { BankAccount, Statement, Transaction } from "#shared/bank/tables.ts";

import type { Id } from "#shared/values/id.ts";
import { books, hasAmount, hasWord, monthsWith, wordsOf } from "../queries/books.ts";
import type { Slice } from "../queries/slice.ts";

export const TRANSACTION_FILTERS = ["search", "status", "account", "direction", "month", "category"] as const;
export type TransactionFilters = Record<(typeof TRANSACTION_FILTERS)[number], string>;

export const MOST_OPEN = 2000;
const MOST_PRECEDENTS = 10;

/** Neither matched in full nor explained. */
export const IS_OPEN = sql<boolean>`(transactions.type is null and allocated <> transactions.amount)`;

const STATUSES = new Map([
  ["open", IS_OPEN],
  ["matched", sql<boolean>`allocated <> 0`],
  ["automatic", sql<boolean>`id in (select "transactionId" from "allocations" where "madeBy" is null)`],
  ["explained", sql<boolean>`type is not null`],
  ["uncategorized", sql<boolean>`"cashCategoryId" is null`],
]);

const ORDERS = new Map([
  ["counterparty", sql`counterparty`],
  ["amount", sql`abs(amount)`],
]);

/** Under the table's name, so that conditions on the columns that they share serve for both. */
const listedTransactions = books.selectFrom("transactionListing as transactions");

function matching(filters: TransactionFilters): typeof listedTransactions {
  let query = listedTransactions.where(STATUSES.get(filters.status) ?? sql<boolean>`true`);
  if (filters.category) query = query.where("cashCategoryId", "=", filters.category);
  if (filters.account) query = query.where("accountId", "=", filters.account);
  if (filters.direction) query = query.where("amount", filters.direction === "in" ? ">" : "<", 0);
  if (filters.month) query = query.where("month", "=", filters.month);
  for (const word of wordsOf(filters.search))
    query = query.where((eb) => eb.or([hasWord(word), hasAmount("amount", word)]));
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
  const page = matching(filters)
    .select(["id", (ORDERS.get(sort.replace(/^-/, "")) ?? sql`date`).as("key")])
    .orderBy("key", way)
    .orderBy("id", way)
    .offset(slice.offset)
    .limit(slice.limit);
  return books
    .selectFrom(page.as("page"))
    .innerJoin("transactions", "transactions.id", "page.id")
    .selectAll("transactions")
    .select(slice.marker)
    .orderBy("key", way)
    .orderBy("page.id", way);
}

export function transactionMonths(): Compilable<{ month: string }> {
  return monthsWith("transactions");
}

export function allAccounts(): Compilable<BankAccount> {
  return books.selectFrom("bankAccounts").selectAll().orderBy("name");
}

export function transactionsWithIds(ids: readonly Id[]): Compilable<Transaction> {
  return books.selectFrom("transactions").selectAll().where(sql<boolean>`id = any(${ids})`);
}

export function transactionsBetween(first: string, last: string): Compilable<Transaction> {
  return books
    .selectFrom("transactions")
    .selectAll()
    .where("date", ">=", first)
    .where("date", "<=", last)
    .orderBy("id");
}

export type TransactionDetails = Transaction & { account: string };

const detailed = books
  .selectFrom("transactions")
  .innerJoin("bankAccounts", "bankAccounts.id", "transactions.accountId")
  .selectAll("transactions")
  .select("bankAccounts.name as account");

export function transactionWithId(id: Id): Compilable<TransactionDetails> {
  return detailed.where("transactions.id", "=", id);
}

/** The last ones before it with the same counterparty. */
export function precedentsOf({ id, date, counterparty }: Transaction): Compilable<Transaction> {
  const latest = listedTransactions
    .select("id")
    .where(sql<boolean>`counterparty = lower(${counterparty})`)
    .where("id", "<>", id)
    .where("date", "<=", date)
    .orderBy("date", "desc")
    .limit(MOST_PRECEDENTS);
  return books
    .selectFrom("transactions")
    .selectAll()
    .where(sql<boolean>`id = any(array${latest})`)
    .orderBy("date", "desc");
}

/** Oldest first. */
export function openTransactions(): Compilable<TransactionDetails> {
  return detailed.where(IS_OPEN).orderBy("date").orderBy("transactions.id").limit(MOST_OPEN);
}

type ListedStatement = Pick<Statement, "id" | "fileName" | "parts" | "warnings" | "importedAt"> & {
  rows: number;
  /** It has transactions of a closed month that no other file shows, so it cannot be undone. */
  isLocked: boolean;
  importer: string | null;
};

export function importedStatements(): Compilable<ListedStatement> {
  return books
    .selectFrom("statements")
    .leftJoin("members", "members.id", "statements.importedBy")
    .select(["statements.id", "fileName", "parts", "warnings", "importedAt", "name as importer"])
    .select(sql<number>`json_array_length("transactionIds")`.as("rows"))
    .select(
      sql<boolean>`statements.id in (select "statementId" from "transactions" where locked and json_array_length("statementIds") = 1)`.as(
        "isLocked",
      ),
    )
    .orderBy("importedAt", "desc");
}

export function handedIn(dealtWith = false): Compilable<{
  id: Id;
  fileName: string;
  fileArrived: boolean;
  sentAt: string;
  sender: string | null;
}> {
  return books
    .selectFrom("handedInFiles")
    .innerJoin("deliveries", "deliveries.id", "handedInFiles.id")
    .leftJoin("members", "members.id", "deliveries.sentBy")
    .select(["deliveries.id", "fileName", "fileArrived", "sentAt", "name as sender"])
    .where("dealtWith", "=", dealtWith)
    .orderBy("sentAt");
}
