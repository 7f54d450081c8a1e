import { amountKey } from "#shared/matching/matcher/ledger.ts";
import type { Books, Proposal } from "#shared/matching/matcher/proposal.ts";
import { proposeMatches } from "#shared/matching/matcher/propose.ts";
import { sumAmounts } from "#shared/money/amount.ts";
import { dayNumber } from "#shared/values/date.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { Answer, Kind } from "./year.ts";

type Match = Pick<Proposal, "transactionId" | "parts">;

export interface Run {
  matches: Match[];
  suggestions: Map<string, Proposal[]>;
}

export interface Tally {
  payments: number;
  /** Payments with an invoice in the books. */
  matchable: number;
  right: number;
  wrong: number;
  /** Left to a person, with the answer among the suggestions. */
  suggested: number;
}

export function afterApplying(books: Books, matches: readonly Match[]): Books {
  const paid = new Map(matches.map(({ transactionId, parts }) => [transactionId, parts]));
  const settled = groupBy(
    matches.flatMap(({ parts }) => parts),
    ({ invoiceId }) => invoiceId,
  );
  const transactions = books.transactions.map((transaction) => ({
    ...transaction,
    open: transaction.open - sumAmounts(paid.get(transaction.id)?.map((part) => part.paid) ?? []),
  }));
  const invoices = books.invoices.map((invoice) => ({
    ...invoice,
    open: invoice.open - sumAmounts(settled.get(invoice.id)?.map((part) => part.settled) ?? []),
  }));
  return { ...books, transactions, invoices };
}

/** As the app does: applies the automatic proposals and runs again, until there are none. */
export function runMatcher(start: Books): Run {
  const matches: Match[] = [];
  for (let books = start; ; ) {
    const suggestions = proposeMatches(books);
    const automatic = [...suggestions.values()].flat().filter(({ isAutomatic }) => isAutomatic);
    if (automatic.length === 0) return { matches, suggestions };
    matches.push(...automatic);
    books = afterApplying(books, automatic);
  }
}

/** Each payment in turn takes the open invoice of equal amount whose issue or due date is nearest. */
export function runBaseline({ transactions, invoices }: Books): Run {
  const open = groupBy(invoices, amountKey);
  const matches: Match[] = [];
  for (const transaction of transactions.toSorted((a, b) => dayNumber(a.date) - dayNumber(b.date))) {
    const away = (date: string | null) => (date ? Math.abs(dayNumber(date) - dayNumber(transaction.date)) : Infinity);
    const equal = open.get(amountKey(transaction)) ?? [];
    const distances = equal.map(({ issueDate, dueDate }) => Math.min(away(issueDate), away(dueDate)));
    const [nearest] = equal.splice(distances.indexOf(Math.min(...distances)), 1);
    if (!nearest) continue;
    const part = { invoiceId: nearest.id, paid: nearest.open, settled: nearest.open, writeOff: null };
    matches.push({ transactionId: transaction.id, parts: [part] });
  }
  return { matches, suggestions: new Map() };
}

/** Right means every invoice of the payment and no other, each settled by the true amount. */
function isRight({ parts }: Match, { settles }: Answer): boolean {
  return parts.length === settles.size && parts.every(({ invoiceId, settled }) => settles.get(invoiceId) === settled);
}

export function tally(answers: Map<string, Answer>, { matches, suggestions }: Run, kind?: Kind): Tally {
  const made = groupBy(matches, ({ transactionId }) => transactionId);
  const counts: Tally = { payments: 0, matchable: 0, right: 0, wrong: 0, suggested: 0 };
  for (const [id, answer] of answers) {
    if (kind && answer.kind !== kind) continue;
    counts.payments++;
    if (answer.settles.size > 0) counts.matchable++;
    for (const match of made.get(id) ?? []) counts[isRight(match, answer) ? "right" : "wrong"]++;
    if (suggestions.get(id)?.some((proposal) => isRight(proposal, answer))) counts.suggested++;
  }
  return counts;
}
