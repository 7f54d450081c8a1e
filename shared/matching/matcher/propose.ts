import { compareText } from "../../values/compare.ts";
import { groupBy } from "../../values/groups.ts";
import type { Id } from "../../values/id.ts";
import { candidatesFor } from "./candidates.ts";
import { evidenceOf } from "./evidence.ts";
import { ledgerOf } from "./ledger.ts";
import type { Books, Pair, Proposal } from "./proposal.ts";
import { RIVAL_REASONS, reasonsFor } from "./reasons.ts";
import { type Outcome, weighRivals } from "./rivals.ts";

const MAX_PROPOSALS = 3;

function invoicesByTransaction(pairs: readonly Pair[]): (transactionId: Id) => Set<Id> {
  const groups = groupBy(pairs, ({ transactionId }) => transactionId);
  return (transactionId) => new Set(groups.get(transactionId)?.map(({ invoiceId }) => invoiceId));
}

function proposalsOf({ evidence, candidates, rival }: Outcome, undone: ReadonlySet<Id>): Proposal[] {
  return candidates.slice(0, MAX_PROPOSALS).map((candidate, place) => {
    const { parts, isStrong } = candidate;
    const reasons = reasonsFor(evidence, candidate);
    if (place === 0 && rival) reasons.push(RIVAL_REASONS[rival]);
    const isAutomatic = place === 0 && isStrong && !rival && !parts.some(({ invoiceId }) => undone.has(invoiceId));
    return { transactionId: evidence.transaction.id, parts, reasons, isAutomatic };
  });
}

/**
 * The proposals for each transaction that has any, the best first. The order of the input changes nothing.
 * Applying the automatic ones takes rivals away, so another run may find more.
 */
export function proposeMatches(books: Books): Map<Id, Proposal[]> {
  const ledger = ledgerOf(books);
  const dismissedFor = invoicesByTransaction(books.dismissed);
  const undoneFor = invoicesByTransaction(books.undone);
  const contests = books.transactions
    .filter(({ open }) => open !== 0)
    .sort((a, b) => compareText(a.date, b.date) || compareText(a.id, b.id))
    .map((transaction) => {
      const evidence = evidenceOf(transaction, ledger);
      const candidates = candidatesFor(evidence, ledger, dismissedFor(transaction.id));
      // The spans are most of a run's memory, and nothing after this reads them.
      return { evidence: { ...evidence, spans: [] }, candidates };
    })
    .filter(({ candidates }) => candidates.length > 0);
  return new Map(
    weighRivals(contests).map((outcome) => {
      const { id } = outcome.evidence.transaction;
      return [id, proposalsOf(outcome, undoneFor(id))];
    }),
  );
}
