import { type Evidence, isForAnother, isIdentified, quotesAnother } from "./evidence.ts";
import type { Entry } from "./ledger.ts";
import { holdsSibling } from "./references.ts";
import { type Fit, isSmallFee, type Settlement } from "./settlement.ts";
import { daysOff, isPremature, type Timing, timingOf } from "./timing.ts";

/** Candidates of one grade are rivals. A higher grade beats a lower one outright. */
export const GRADE = { guess: 0, possible: 1, likely: 2, quoted: 3, answer: 4 } as const;
type Grade = (typeof GRADE)[keyof typeof GRADE];

export interface Candidate extends Settlement {
  key: string;
  entries: Entry[];
  grade: Grade;
  /** Enough to match on, if there is no rival. */
  isStrong: boolean;
  /** Orders the candidates of one grade. It never decides an automatic match. */
  merit: number;
}

type Verdict = Pick<Candidate, "grade" | "isStrong">;

const GUESS: Verdict = { grade: GRADE.guess, isStrong: false };
const POSSIBLE: Verdict = { grade: GRADE.possible, isStrong: false };
const FIT_MERIT: Record<Fit, number> = {
  exact: 400,
  exchange: 300,
  fee: 250,
  instalment: 50,
  unpriced: 50,
  surplus: 0,
};

export function isFirmlyQuoted({ quotes }: Evidence, entry: Entry): boolean {
  const quote = quotes.get(entry);
  return quote?.isFirm === true && !quote.isShared;
}

/** Its number is there, if perhaps too weak a one to count without the date or the amount agreeing. */
export function isMentioned({ quotes }: Evidence, entry: Entry): boolean {
  return quotes.get(entry)?.isShared === false;
}

function isTimely(timing: Timing): boolean {
  return timing === "punctual" || timing === "usual";
}

/** Prices like these come up again and again, so an equal one is no sign of the same purchase. */
function isListPrice({ invoice }: Entry): boolean {
  return invoice.open % 10 === 0 || [95, 99].includes(Math.abs(invoice.open) % 100);
}

/** A card is charged at once, so a later payment at the same shop is most likely another purchase. */
function isLateForTill({ transaction, day }: Evidence, { invoice, term }: Entry): boolean {
  return (
    !transaction.counterpartyIban &&
    !invoice.dueDate &&
    !invoice.iban &&
    invoice.open < 0 &&
    timingOf(day, term) !== "punctual"
  );
}

function byQuote(evidence: Evidence, entries: Entry[], settlement: Settlement, isOrderly: boolean): Verdict {
  const { fit } = settlement;
  const quoted = [...evidence.quotes.keys()].filter((entry) => isFirmlyQuoted(evidence, entry));
  const direction = Math.sign(evidence.transaction.open);
  // A refund quotes the invoice that it takes back, which it does not pay.
  const omitsOne = quoted.some((entry) => !entries.includes(entry) && Math.sign(entry.invoice.open) === direction);
  const isDoubtful =
    omitsOne || entries.some((entry) => isForAnother(evidence, entry) || isPremature(evidence.day, entry.term));
  const isWhole = fit === "exact" || fit === "exchange";
  if (isDoubtful) return isWhole ? { grade: GRADE.likely, isStrong: false } : POSSIBLE;
  if (!entries.every((entry) => quoted.includes(entry))) {
    const isStrong = isOrderly && fit === "exact";
    return { grade: isStrong ? GRADE.quoted : GRADE.likely, isStrong };
  }
  const isPartners = entries.every((entry) => isIdentified(evidence, entry));
  const isPlausible = entries.every(({ term }) => timingOf(evidence.day, term) !== "remote");
  if (isWhole) return { grade: GRADE.quoted, isStrong: isPartners || isPlausible };
  const isExplained =
    (fit === "fee" && isSmallFee(settlement)) ||
    (fit === "surplus" && entries.length > 1) ||
    (fit === "instalment" && entries.every((entry) => isPlainInstalment(evidence, entry)));
  // Graded no higher than the partner's invoice of exactly this amount, in case the payer copied an old reference.
  return { grade: GRADE.likely, isStrong: isPartners && isPlausible && isExplained };
}

/** Across currencies a person must say how much is settled, and a second number may be a missing credit note's. */
function isPlainInstalment({ transaction, spans }: Evidence, { invoice }: Entry): boolean {
  return invoice.currency === transaction.currency && !holdsSibling(spans, invoice.number ?? "");
}

function byPartner(evidence: Evidence, entries: Entry[], fit: Fit, isOrderly: boolean): Verdict {
  const timings = entries.map(({ term }) => timingOf(evidence.day, term));
  if (fit === "fee" || timings.some((timing) => timing === "early" || timing === "remote")) return GUESS;
  const isQuotedElsewhere = [...evidence.quotes.keys()].some((entry) => isFirmlyQuoted(evidence, entry));
  const isContradicted = entries.some((entry) => quotesAnother(evidence, entry));
  if (isContradicted && !isQuotedElsewhere) return GUESS;
  const isTelling = fit === "exact" && entries.some((entry) => !isListPrice(entry) || isMentioned(evidence, entry));
  if (!isOrderly || (!isTelling && entries.every((entry) => isLateForTill(evidence, entry)))) return POSSIBLE;
  const isInTime = timings.some((timing) => isTimely(timing) || (isTelling && timing === "late"));
  return { grade: GRADE.likely, isStrong: isInTime && !isContradicted };
}

function verdictOn(evidence: Evidence, entries: Entry[], settlement: Settlement, isOrderly: boolean): Verdict | null {
  if (entries.some((entry) => isFirmlyQuoted(evidence, entry)))
    return byQuote(evidence, entries, settlement, isOrderly);
  const { fit } = settlement;
  const isCovered = fit === "exact" || fit === "exchange" || fit === "fee";

  if (entries.every((entry) => isIdentified(evidence, entry))) {
    if (isCovered) return byPartner(evidence, entries, fit, isOrderly);
    const isTimelyPart = fit !== "surplus" && entries.every(({ term }) => isTimely(timingOf(evidence.day, term)));
    return isTimelyPart || entries.every((entry) => evidence.quotes.has(entry)) ? GUESS : null;
  }
  if (entries.some((entry) => isForAnother(evidence, entry))) return null;
  if (fit === "exact" && entries.every((entry) => evidence.quotes.get(entry)?.isFirm)) {
    return { grade: GRADE.likely, isStrong: false };
  }
  return isCovered ? GUESS : null;
}

function meritOf({ day, links, quotes }: Evidence, entries: Entry[], fit: Fit): number {
  const merits = entries.map((entry) => {
    const isEarly = timingOf(day, entry.term) === "early";
    const evidence = Number(links.has(entry.partner)) * 300 + Number(quotes.has(entry)) * 100 - Number(isEarly) * 50;
    return evidence - Math.min(daysOff(day, entry.term), 99);
  });
  return FIT_MERIT[fit] + Math.min(...merits) - entries.length;
}

/**
 * Null if it is not worth showing. A set is orderly unless it was picked freely from the partner's invoices for
 * adding up, which happens by chance too often to match on.
 */
export function graded(
  evidence: Evidence,
  entries: Entry[],
  settlement: Settlement,
  isOrderly: boolean,
): Candidate | null {
  const verdict = verdictOn(evidence, entries, settlement, isOrderly);
  const key = entries.map(({ invoice }) => invoice.id).join(" ");
  const isAnswer = key === evidence.transaction.answerId;
  if (!verdict && !isAnswer) return null;
  return {
    fit: settlement.fit,
    parts: settlement.parts,
    key,
    entries,
    grade: isAnswer || !verdict ? GRADE.answer : verdict.grade,
    isStrong: verdict?.isStrong ?? false,
    merit: meritOf(evidence, entries, settlement.fit),
  };
}
