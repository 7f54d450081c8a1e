import type { Amount, Currency } from "../../money/amount.ts";
import { compareText } from "../../values/compare.ts";
import type { BusinessDate } from "../../values/date.ts";

/** One level of an account's name. A user's row has an id, which keeps two of the same name apart. */
export type Level = string | { id: string; name: string };
export type Account = readonly Level[];

/** In the base currency. A debit is positive. */
export interface Posting {
  account: Account;
  amount: Amount;
}

/** Its postings add up to zero. */
export interface Booking {
  date: BusinessDate;
  payee: string;
  narration: string;
  isPending: boolean;
  postings: Posting[];
}

export interface Journal {
  currency: Currency;
  bookings: Booking[];
}

/**
 * Names every account of a journal. `spell` gives a level in the characters that the format allows. Levels that
 * come out alike are numbered, ours first, so that no two accounts' totals run together.
 */
export function nameAccounts(
  { bookings }: Journal,
  spell: (name: string) => string,
): { names: string[]; nameOf(account: Account): string } {
  const keyOf = (account: Account): string =>
    account.map((level) => (typeof level === "string" ? `0${level}` : `1${level.id}`)).join("\n");
  const used = new Map(bookings.flatMap(({ postings }) => postings.map(({ account }) => [keyOf(account), account])));
  const named = new Map<string, string>();
  const taken = new Set<string>();

  function nameOf(account: Account): string {
    const level = account.at(-1) ?? "";
    const known = named.get(keyOf(account));
    if (known) return known;
    const parent = account.length > 1 ? `${nameOf(account.slice(0, -1))}:` : "";
    const text = typeof level === "string" ? level : level.name;
    let name = parent + spell(text);
    for (let nth = 2; taken.has(name); nth++) name = parent + spell(`${text} ${nth}`);
    taken.add(name);
    named.set(keyOf(account), name);
    return name;
  }

  const names = [...used].sort(([a], [b]) => compareText(a, b)).map(([, account]) => nameOf(account));
  return { names: names.sort(compareText), nameOf };
}
