import { sumAmounts } from "../../money/amount.ts";
import { groupBy } from "../../values/groups.ts";
import type { Evidence } from "./evidence.ts";
import { type Candidate, GRADE, isFirmlyQuoted, isMentioned } from "./grading.ts";
import { amountKey, type Entry, issuedOn } from "./ledger.ts";
import { isOnDueDate } from "./timing.ts";

/** One payment with its candidates, the best first. */
export interface Contest {
  evidence: Evidence;
  candidates: Candidate[];
}

/** Why a payment's best candidate is not matched by the machine, if a rival is the cause. */
export type Rival = "invoice" | "payment" | null;

export interface Outcome extends Contest {
  rival: Rival;
}

/** Nearer than this, a payment that is a little late for one invoice is punctual for the next. */
const MIN_SERIES_GAP_DAYS = 20;

function leadersOf({ candidates }: Contest): Candidate[] {
  const grade = candidates[0]?.grade;
  return candidates.filter((candidate) => candidate.grade === grade && grade !== GRADE.guess);
}

function fallingDue({ day }: Evidence, leaders: Candidate[]): Entry[] {
  return leaders
    .flatMap(({ entries }) => (entries.length === 1 ? entries : []))
    .filter(({ term }) => isOnDueDate(day, term));
}

interface Series {
  /** Invoices that an earlier payment has taken. */
  paid: Set<Entry>;
  /** Invoices with a payment on their due date. */
  met: Set<Entry>;
}

/**
 * In a series of equal invoices, such as rent, the due date picks one out, but only if each of the others has a
 * payment of its own, or its number is there too. Otherwise this payment may be an earlier one's, a month late.
 */
function dueInSeries(evidence: Evidence, leaders: Candidate[], { paid, met }: Series): Candidate | undefined {
  const entries = leaders.flatMap((leader) => leader.entries);
  const series = new Set(entries.map(({ partner, invoice }) => `${partner} ${amountKey(invoice)}`));
  if (entries.length !== leaders.length || series.size !== 1) return undefined;
  const [due, second] = fallingDue(evidence, leaders);
  if (!due || second) return undefined;
  const isRuledOut = (entry: Entry): boolean => {
    const gap = issuedOn(entry) - issuedOn(due);
    return Math.abs(gap) >= MIN_SERIES_GAP_DAYS && (isMentioned(evidence, due) || (gap < 0 ? paid : met).has(entry));
  };
  return entries.every((entry) => entry === due || isRuledOut(entry)) ? leaders[entries.indexOf(due)] : undefined;
}

interface Claim {
  contest: Contest;
  candidate: Candidate;
  entry: Entry;
}

/** Of equal payments weeks apart that quote nothing, the one on the due date is the invoice's. */
function onDueDateAlone(claims: Claim[]): Claim[] {
  const due = claims.find(({ contest, entry }) => isOnDueDate(contest.evidence.day, entry.term));
  if (
    !due ||
    claims.some(
      ({ contest, entry, candidate }) => candidate.grade === GRADE.answer || isFirmlyQuoted(contest.evidence, entry),
    )
  )
    return [];
  const isApart = ({ contest }: Claim): boolean =>
    Math.abs(contest.evidence.day - due.contest.evidence.day) >= MIN_SERIES_GAP_DAYS;
  return claims.every((claim) => claim === due || isApart(claim)) ? [due] : [];
}

/** Instalments are no rivals of each other while the invoice has room for them all. */
function winnersAmong(claims: [Claim, ...Claim[]]): Claim[] {
  const grade = claims.reduce((best, { candidate }) => Math.max(best, candidate.grade), 0);
  const top = claims.filter(({ candidate }) => candidate.grade === grade);
  if (top.every(({ contest }) => contest === top[0]?.contest)) return top;
  if (top.some(({ candidate }) => candidate.fit !== "instalment")) return onDueDateAlone(top);
  const settled = sumAmounts(top.flatMap(({ candidate }) => candidate.parts.map((part) => part.settled)));
  return Math.abs(settled) <= Math.abs(claims[0].entry.invoice.open) ? top : [];
}

/** The contests come in order of date. Those left with no rival can all be applied together. */
export function weighRivals(contests: readonly Contest[]): Outcome[] {
  const paid = new Set<Entry>();
  const met = new Set(contests.flatMap((contest) => fallingDue(contest.evidence, leadersOf(contest))));
  const narrowed = contests.map((contest) => {
    const all = leadersOf(contest);
    const due = all.length > 1 ? dueInSeries(contest.evidence, all, { paid, met }) : undefined;
    const leaders = due ? [due] : all;
    const [only, second] = leaders;
    if (only?.isStrong && !second && only.fit !== "instalment") for (const entry of only.entries) paid.add(entry);
    return { contest, leaders, due };
  });
  const claims = narrowed.flatMap(({ contest, leaders }) =>
    leaders.flatMap((candidate) => candidate.entries.map((entry) => ({ contest, candidate, entry }))),
  );
  const won = new Set([...groupBy(claims, ({ entry }) => entry).values()].flatMap(winnersAmong));
  const contested = new Set(claims.filter((claim) => !won.has(claim)).map(({ contest }) => contest));
  return narrowed.map(({ contest, leaders, due }) => {
    const candidates = due ? [due, ...contest.candidates.filter((other) => other !== due)] : contest.candidates;
    if (leaders.length > 1) return { ...contest, candidates, rival: "invoice" };
    return { ...contest, candidates, rival: contested.has(contest) ? "payment" : null };
  });
}
