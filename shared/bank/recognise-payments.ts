import { Refusal } from "../commands/command.ts";
import { fold } from "../values/fold.ts";
import { groupBy } from "../values/groups.ts";
import type { Id } from "../values/id.ts";
import type { Transaction } from "./tables.ts";

/** Equal payments of one day are compared each with each, and the server must not spend minutes on that. */
const MAX_COMPARISONS = 5000 * 5000;

const slotOf = ({ accountId, date, amount }: Transaction): string => `${accountId} ${date} ${amount}`;

// Folded once for each row, since a day of equal payments compares every one with every other.
const folded = new WeakMap<Transaction, string>();
function wordsOf(row: Transaction): string {
  const words = folded.get(row) ?? fold(`${row.counterparty ?? ""}${row.description ?? ""}`);
  folded.set(row, words);
  return words;
}

/** One may be the other cut short, but not within a number: "Invoice 1" is not "Invoice 14". */
function agree(a: string, b: string): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  const start = long.indexOf(short);
  const cutsNumber = (at: number): boolean => at > 0 && /^\d\d$/.test(long.slice(at - 1, at + 1));
  return start >= 0 && !cutsNumber(start) && !cutsNumber(start + short.length);
}

/** Different bank ids are different payments. In one format, so are different words; between formats, words differ anyway. */
function mayBeSame(known: Transaction, read: Transaction): boolean {
  if (known.bankId && read.bankId) return known.bankId === read.bankId;
  if (known.format !== read.format || known.bankId !== read.bankId) return true;
  return agree(wordsOf(known), wordsOf(read)) && agree(fold(known.reference ?? ""), fold(read.reference ?? ""));
}

/**
 * For each row of a file that is already in the books, the row that it is there. `known` must hold every transaction
 * of the file's dates. One known row stands for at most one of the file's.
 */
export function recognisePayments(known: readonly Transaction[], read: readonly Transaction[]): Map<Id, Transaction> {
  const byId = new Map(known.map((row) => [row.id, row]));
  const found = new Map(read.flatMap(({ id }) => (byId.has(id) ? [[id, byId.get(id) as Transaction] as const] : [])));
  const unclaimed = groupBy(
    known.filter(({ id }) => !found.has(id)),
    slotOf,
  );
  const unfound = read.filter((row) => !found.has(row.id) && unclaimed.has(slotOf(row)));
  if (unfound.reduce((sum, row) => sum + (unclaimed.get(slotOf(row))?.length ?? 0), 0) > MAX_COMPARISONS) {
    throw new Refusal(
      "This file and earlier ones have so many equal payments on the same days that the new ones cannot be told from the known. Import it in smaller parts.",
    );
  }
  // A bank id first, then a name that agrees, so that equal payments of one day each find their own.
  const likenesses = [
    (a: Transaction, b: Transaction) => a.bankId !== null && a.bankId === b.bankId,
    (a: Transaction, b: Transaction) => wordsOf(a).slice(0, 6) === wordsOf(b).slice(0, 6),
    () => true,
  ];
  for (const isAlike of likenesses) {
    for (const row of unfound.filter(({ id }) => !found.has(id))) {
      const candidates: Transaction[] = unclaimed.get(slotOf(row)) ?? [];
      const index = candidates.findIndex((candidate) => mayBeSame(candidate, row) && isAlike(candidate, row));
      for (const same of index >= 0 ? candidates.splice(index, 1) : []) found.set(row.id, same);
    }
  }
  return found;
}
