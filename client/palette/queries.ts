import { type Compilable, type Expression, type SqlBool, sql } from "kysely";
import type { Transaction } from "#shared/bank/tables.ts";
import type { Invoice } from "#shared/invoices/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { books, hasAmount, hasWord, wordsOf } from "../queries/books.ts";

const MOST_NAMES = 4;
export const MOST_RECORDS = 6;

const unaccented = (text: Expression<string>): Expression<string> =>
  sql`regexp_replace(normalize(lower(${text}), nfkd), '[\\u0300-\\u036f]', '', 'g')`;

/** From 1, or 0 where the name lacks the word. "muhle" is in "Mühlenwerk". */
const placeInName = (word: string): Expression<number> =>
  sql`strpos(${unaccented(sql`name`)}, ${unaccented(sql`${word}::text`)})`;

const nameHas = (word: string): Expression<SqlBool> => sql`${placeInName(word)} > 0`;

export function namesLike(table: "partners" | "reports", text: string): Compilable<{ id: Id; name: string }> {
  const words = wordsOf(text);
  return books
    .selectFrom(table)
    .select(["id", "name"])
    .where(sql<boolean>`not ${sql.ref(table === "partners" ? "archived" : "removed")}`)
    .where((eb) => eb.and(words.map(nameHas)))
    .orderBy(placeInName(words[0] ?? ""))
    .orderBy("name")
    .limit(MOST_NAMES);
}

export type FoundInvoice = Invoice & { partner: string | null };

/** The newest, after the one whose number is the very text. */
export function invoicesLike(text: string): Compilable<FoundInvoice> {
  // Ranking reads every match, where the newest alone come straight from the index. Only a number is worth that.
  const isExact = /\d/.test(text) ? sql`coalesce(lower(number) = lower(${text}), false)` : sql`false`;
  const found = books
    .selectFrom("invoiceListing")
    .select(["id", isExact.as("isExact")])
    .where((eb) =>
      eb.and(
        wordsOf(text).map((word) =>
          eb.or([
            hasWord(word),
            hasAmount("total", word),
            eb("partnerId", "in", books.selectFrom("partners").select("id").where(nameHas(word))),
          ]),
        ),
      ),
    )
    .orderBy("isExact", "desc")
    .orderBy("issueDate", "desc")
    .orderBy("id", "desc")
    .limit(MOST_RECORDS);
  return books
    .selectFrom(found.as("found"))
    .innerJoin("invoices", "invoices.id", "found.id")
    .selectAll("invoices")
    .select(sql<string | null>`(select name from "partners" where partners.id = "partnerId")`.as("partner"))
    .orderBy("isExact", "desc")
    .orderBy("issueDate", "desc");
}

export function transactionsLike(text: string): Compilable<Transaction> {
  const found = books
    .selectFrom("transactionListing")
    .select("id")
    .where((eb) => eb.and(wordsOf(text).map((word) => eb.or([hasWord(word), hasAmount("amount", word)]))))
    .orderBy("date", "desc")
    .orderBy("id", "desc")
    .limit(MOST_NAMES);
  return books
    .selectFrom(found.as("found"))
    .innerJoin("transactions", "transactions.id", "found.id")
    .selectAll("transactions")
    .orderBy("date", "desc");
}
