import { type Compilable, type Expression, type RawBuilder, sql } from "kysely";
import type { Invoice } from "#shared/invoices/tables.ts";
import type { Books, OpenTransaction, Pair } from "#shared/matching/matcher/proposal.ts";
import type { Allocation } from "#shared/matching/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { IS_OPEN } from "../bank/queries.ts";
import { IS_UNPAID, SIGN } from "../invoices/queries.ts";
import { books, contains, hasAmount, wordsOf } from "../queries/books.ts";

const MOST_FOUND = 30;

export interface OpenBooks extends Omit<Books, "baseCurrency"> {
  transactions: (OpenTransaction & { accountId: Id; mayPair: boolean })[];
  accounts: { id: Id; number: string | null; name: string }[];
}

const asList = <Item>(rows: Expression<unknown>): RawBuilder<Item[]> =>
  sql`(select coalesce(json_agg(each), '[]') from ${rows} as each)`;

/** In one query, so that the matcher never sees one side from before a change and the other from after it. */
export function openBooks(): Compilable<OpenBooks> {
  const transactions = books
    .selectFrom("transactions")
    .select(["id", "accountId", "date", "currency", "counterparty", "counterpartyIban", "description", "reference"])
    .select([
      sql`amount - allocated`.as("open"),
      sql`allocated = 0 and editors->>'type' is null`.as("mayPair"),
      sql`(select invoices.id from "requests" join "invoices" using ("documentId") where requests.id = "requestId")`.as(
        "answerId",
      ),
    ])
    .where(IS_OPEN);
  const isAnyOpen = sql<boolean>`exists (select from "transactions" where ${IS_OPEN})`;
  const invoices = books
    .selectFrom("invoices")
    .leftJoin("partners", "partners.id", "invoices.partnerId")
    .select(["invoices.id", "partnerId", "number", "paymentReference", "iban", "issueDate", "dueDate", "currency"])
    .select([
      sql`case when name is null then '[]'::jsonb else jsonb_build_array(name) || aliases::jsonb end`.as("names"),
      sql`${SIGN} * total`.as("total"),
      sql`${SIGN} * total - settled`.as("open"),
      sql`${SIGN} * "baseTotal"`.as("baseTotal"),
    ])
    .where(IS_UNPAID)
    .where(isAnyOpen);
  const payees = books
    .selectFrom("allocations")
    .innerJoin("transactions", "transactions.id", "allocations.transactionId")
    .innerJoin("invoices", "invoices.id", "allocations.invoiceId")
    .select(["partnerId", "counterparty", "counterpartyIban"])
    .distinct()
    .where("madeBy", "is not", null)
    .where("partnerId", "is not", null)
    .where(isAnyOpen);
  const vetoes = (dismissed: boolean): RawBuilder<Pair[]> =>
    asList(books.selectFrom("vetoes").select(["transactionId", "invoiceId"]).where("dismissed", "=", dismissed));
  return books.selectNoFrom([
    asList<OpenBooks["transactions"][number]>(transactions).as("transactions"),
    asList<OpenBooks["invoices"][number]>(invoices).as("invoices"),
    asList<OpenBooks["payees"][number]>(payees).as("payees"),
    asList<OpenBooks["accounts"][number]>(books.selectFrom("bankAccounts").select(["id", "number", "name"])).as(
      "accounts",
    ),
    vetoes(true).as("dismissed"),
    vetoes(false).as("undone"),
  ]);
}

/** Whether a transaction is open, and no more than `most` invoices are unpaid. It stops reading as soon as it knows. */
export function isMatchingWithin(most: number): Compilable<{ isWithin: boolean }> {
  const isWithin = sql<boolean>`case when exists (select from "transactions" where ${IS_OPEN})
    then not exists (select from "invoices" where ${IS_UNPAID} offset ${sql.lit(most)}) else false end`;
  return books.selectNoFrom(isWithin.as("isWithin"));
}

export type NamedInvoice = Invoice & { partner: string | null };

const named = books
  .selectFrom("invoices")
  .leftJoin("partners", "partners.id", "invoices.partnerId")
  .selectAll("invoices")
  .select("name as partner");

export function invoicesWithIds(ids: readonly Id[]): Compilable<NamedInvoice> {
  return named.where(sql<boolean>`invoices.id = any(${ids})`);
}

export function dismissedFor(transactionId: Id): Compilable<{ invoiceId: Id }> {
  return books
    .selectFrom("vetoes")
    .select("invoiceId")
    .where("transactionId", "=", transactionId)
    .where("dismissed", "=", true);
}

/** Those whose open amount is nearest to `open` come first. */
export function unpaidInvoices(search: string, open: number): Compilable<NamedInvoice> {
  let query = named.where(IS_UNPAID);
  for (const word of wordsOf(search))
    query = query.where((eb) => eb.or([contains("number", word), contains("name", word), hasAmount("total", word)]));
  return query.orderBy(sql`abs(${SIGN} * total - settled - ${open})`).orderBy("issueDate").limit(MOST_FOUND);
}

export function unpaidOfPartner(partnerId: Id, currency: string): Compilable<NamedInvoice> {
  return named
    .where(IS_UNPAID)
    .where("partnerId", "=", partnerId)
    .where("currency", "=", currency)
    .orderBy("issueDate");
}

export interface MatchPart extends Allocation, Pick<Invoice, "number" | "creditNote" | "currency"> {
  partner: string | null;
  paidOn: string | null;
  paidIn: string | null;
  locked: boolean | null;
}

/** Every part of every match that a transaction or an invoice is in. */
export function matchesOf(of: "transactionId" | "invoiceId", id: Id): Compilable<MatchPart> {
  return books
    .selectFrom("allocations")
    .innerJoin("invoices", "invoices.id", "allocations.invoiceId")
    .leftJoin("partners", "partners.id", "invoices.partnerId")
    .leftJoin("transactions", "transactions.id", "allocations.transactionId")
    .selectAll("allocations")
    .select([
      "number",
      "creditNote",
      "invoices.currency",
      "name as partner",
      "date as paidOn",
      "transactions.currency as paidIn",
      "transactions.locked",
    ])
    .where("matchId", "in", books.selectFrom("allocations").select("matchId").where(of, "=", id))
    .orderBy("date")
    .orderBy("number");
}
