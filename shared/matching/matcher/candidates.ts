import { sumAmounts } from "../../money/amount.ts";
import { compareText } from "../../values/compare.ts";
import type { Id } from "../../values/id.ts";
import { type Evidence, isIdentified } from "./evidence.ts";
import { type Candidate, GRADE, graded, isFirmlyQuoted } from "./grading.ts";
import { amountKey, around, type Entry, inOrderOfIssue, type Ledger } from "./ledger.ts";
import { asInstalment, settle } from "./settlement.ts";
import { choicesAddingUp, runsAddingUp } from "./sums.ts";
import { timingOf } from "./timing.ts";

const NEARBY_OF_PARTNER = 24;
const NEARBY_OF_AMOUNT = 6;

function bestFirst(a: Candidate, b: Candidate): number {
  return b.grade - a.grade || b.merit - a.merit || compareText(a.key, b.key);
}

/** Sets of one partner's invoices and credit notes that the payment covers to the cent, with all that it quotes. */
function sumsOf({ transaction, day }: Evidence, nearby: Entry[], quoted: Entry[]): [Entry[], boolean][] {
  const payable = nearby.filter(
    ({ invoice, term }) => invoice.currency === transaction.currency && (!term || term.issued <= day),
  );
  const rest = transaction.open - sumAmounts(quoted.map(({ invoice }) => invoice.open));
  const runs = runsAddingUp(payable, transaction.open).filter((run) => quoted.every((entry) => run.includes(entry)));
  const unquoted = payable.filter((entry) => !quoted.includes(entry));
  const choices = choicesAddingUp(unquoted, rest).map((choice) => [...quoted, ...choice]);
  const isOffset = (set: Entry[]): boolean =>
    set.length === Math.max(1, quoted.length) + 1 &&
    set.some((entry) => !quoted.includes(entry) && Math.sign(entry.invoice.open) !== Math.sign(transaction.open));
  return [
    ...runs.map((run): [Entry[], boolean] => [run, true]),
    ...choices.filter((set) => set.length > 1).map((set): [Entry[], boolean] => [set, isOffset(set)]),
  ];
}

/** Every way worth showing to allocate one payment, the best first. */
export function candidatesFor(evidence: Evidence, ledger: Ledger, dismissed: ReadonlySet<Id>): Candidate[] {
  const { transaction, day, links, quotes } = evidence;
  const found = new Map<string, Candidate>();
  const isAllowed = ({ invoice }: Entry): boolean => !dismissed.has(invoice.id);
  const isNear = (entry: Entry): boolean => isAllowed(entry) && timingOf(day, entry.term) !== "remote";
  const consider = (set: Entry[], isOrderly = true): void => {
    const entries = set.toSorted(inOrderOfIssue);
    const settlement = settle(transaction, entries, ledger.baseCurrency);
    const candidate = settlement && graded(evidence, entries, settlement, isOrderly);
    if (candidate && !found.has(candidate.key)) found.set(candidate.key, candidate);
  };

  const answer = transaction.answerId ? ledger.byId.get(transaction.answerId) : undefined;
  if (answer && isAllowed(answer)) consider([answer]);
  const mentioned = [...quotes.keys()].filter(isAllowed);
  for (const entry of mentioned) consider([entry]);
  const quoted = mentioned.filter((entry) => isFirmlyQuoted(evidence, entry));
  if (quoted.length > 1) consider(quoted);
  if (mentioned.length > Math.max(1, quoted.length)) consider(mentioned);

  const amount = amountKey(transaction);
  const reach = NEARBY_OF_AMOUNT + dismissed.size;
  for (const entry of around(ledger.byAmount.get(amount), day, reach).filter(isNear)) consider([entry]);
  const isExplained = [...found.values()].some(({ grade, fit }) => grade >= GRADE.quoted && fit === "exact");
  for (const partner of links.keys()) {
    const equal = around(ledger.byPartnerAndAmount.get(`${partner} ${amount}`), day, reach).filter(isAllowed);
    for (const entry of equal) consider([entry]);
    if (isExplained) continue;
    const nearby = around(ledger.byPartner.get(partner), day, NEARBY_OF_PARTNER).filter(isNear);
    // Beside an invoice of the very amount, only one in another currency can be a rival.
    const others = equal.some(isNear)
      ? nearby.filter(({ invoice }) => invoice.currency !== transaction.currency)
      : nearby;
    for (const entry of others) consider([entry]);
    if (!nearby.some((entry) => isIdentified(evidence, entry))) continue;
    for (const [set, isOrderly] of sumsOf(evidence, nearby, quoted)) consider(set, isOrderly);
  }

  const candidates = [...found.values()].sort(bestFirst);
  const [best] = candidates;
  const [only, second] = best?.entries ?? [];
  if (best?.fit === "fee" && only && !second && Math.abs(transaction.open) < Math.abs(only.invoice.open)) {
    // A person may prefer to leave the remainder owing.
    candidates.splice(1, 0, { ...best, ...asInstalment(transaction, only), grade: GRADE.guess, isStrong: false });
  }
  return candidates;
}
