import { unaccented } from "../../values/fold.ts";

/** "distinctive" names an invoice by itself, "short" only among one partner's, and "weak" may be chance. */
export type Strength = "distinctive" | "short" | "weak";

/** Consecutive runs of letters or digits in a payment's text, which together may be a reference. */
export interface Span {
  key: string;
  start: number;
  end: number;
  /** It is a piece of something longer, as 2026 is of 2026-17, so it cannot name an invoice by itself. */
  isPiece: boolean;
  /** It reads as a month, such as 09/2026, which payments mention whatever their invoice's number. */
  isMonth: boolean;
}

const RUNS = /\p{L}+|\d+/gu;
const DATES_AND_SUMS =
  /(?<![\p{L}\d./-])(?:\d\d?[./-]\d\d?[./-](?:20)?\d\d|20\d\d-\d\d-\d\d|\d+(?:[.,]\d{3})*[.,]\d\d)(?![\p{L}\d]|[./-]\d)/gu;
const YEAR_OR_DATE = /^(?:(?:19|20)\d\d(?:(?:0[1-9]|1[0-2])(?:[0-3]\d)?)?|(?:0[1-9]|1[0-2])20\d\d)$/;
const MONTH = /^(?:20\d\d[./-](?:0[1-9]|1[0-2])|(?:0[1-9]|1[0-2])[./-]20\d\d)$/;
const MAX_TEXT_LENGTH = 2000;
const MAX_RUNS = 12;
const MAX_KEY_LENGTH = 40;
/** Below this, closing up the gaps would find 114 in "1 14". */
const MIN_RESPACED_LENGTH = 6;

function runsOf(text: string): string[] {
  return unaccented(text).match(RUNS) ?? [];
}

function unpadded(run: string): string {
  return run.startsWith("0") ? run.replace(/^0+(?=\d)/, "") : run;
}

function keysOfRuns(runs: string[]): string[] {
  const closedUp = unpadded(runs.join(""));
  const spaced = runs.map(unpadded).join(" ");
  return closedUp.length >= MIN_RESPACED_LENGTH && closedUp !== spaced ? [spaced, closedUp] : [spaced];
}

function strengthOf(runs: string[]): Strength {
  const whole = runs.join("");
  const digits = whole.replace(/\D/g, "");
  if (digits === whole) {
    if (YEAR_OR_DATE.test(whole) || unpadded(whole).length < 3) return "weak";
    return unpadded(whole).length >= 6 ? "distinctive" : "short";
  }
  if (digits === "") return "weak";
  return digits.length >= 3 && whole.length >= 5 && !YEAR_OR_DATE.test(digits) ? "distinctive" : "short";
}

/** The keys under which a number may be quoted: padded or spaced otherwise, or without the letters that lead it. */
export function keysOf(reference: string): { key: string; strength: Strength; isWhole: boolean }[] {
  const runs = runsOf(reference);
  const firstDigits = runs.findIndex((run) => /\d/.test(run));
  if (firstDigits < 0) return [];
  const whole = keysOfRuns(runs).map((key) => ({ key, strength: strengthOf(runs), isWhole: true }));
  if (firstDigits === 0) return whole;
  const tail = runs.slice(firstDigits);
  const strength = strengthOf(tail) === "weak" ? "weak" : "short";
  return [...whole, ...keysOfRuns(tail).map((key) => ({ key, strength, isWhole: false }) as const)];
}

/** Every stretch of the text that may be a reference. None starts or ends amid digits: 14 is not in 1814. */
export function spansIn(written: string): Span[] {
  const text = unaccented(written.slice(0, MAX_TEXT_LENGTH));
  const runs = [...text.matchAll(RUNS)];
  const figures = [...text.matchAll(DATES_AND_SUMS)].map(({ 0: found, index }) => ({
    from: index,
    to: index + found.length,
  }));
  const spans: Span[] = [];
  for (const [first, { index: start }] of runs.entries()) {
    const followsDigits = /\d[./-]?$/.test(text.slice(Math.max(0, start - 2), start));
    let [closedUp, spaced, hasDigits] = ["", "", false];
    for (const { 0: run, index } of runs.slice(first, first + MAX_RUNS)) {
      closedUp = unpadded(closedUp + run);
      if (closedUp.length > MAX_KEY_LENGTH) break;
      spaced = spaced ? `${spaced} ${unpadded(run)}` : unpadded(run);
      hasDigits ||= /^\d/.test(run);
      const end = index + run.length;
      const cutsFigure = figures.some(({ from, to }) => (from < start && start < to) || (from < end && end < to));
      if (!hasDigits || cutsFigure) continue;
      const isPiece = followsDigits || /^(?:[./-]?\d|\p{L})/u.test(text.slice(end, end + 2));
      const isMonth = MONTH.test(text.slice(start, end));
      spans.push({ key: spaced, start, end, isPiece, isMonth });
      if (closedUp.length >= MIN_RESPACED_LENGTH && closedUp !== spaced)
        spans.push({ key: closedUp, start, end, isPiece, isMonth });
    }
  }
  return spans;
}

/** The same, or the same but for two neighbouring digits that changed places. */
function isSlipOf(typed: string, key: string): boolean {
  const at = [...key].findIndex((character, index) => character !== typed[index]);
  return at < 0 || typed === key.slice(0, at) + key.charAt(at + 1) + key.charAt(at) + key.slice(at + 2);
}

/** Whether the text holds another number of the same series, as RE-1043 is to RE-1042. */
export function holdsSibling(spans: readonly Span[], number: string): boolean {
  const keys = keysOf(number).filter(({ strength }) => strength !== "weak");
  return keys.some(({ key }) => {
    const shape = key.replace(/\d/g, "0");
    const stem = key.slice(0, Math.max(1, Math.min(key.length - 3, Math.ceil(key.length / 3))));
    return spans.some(
      (span) =>
        span.key.length === key.length &&
        !span.isPiece &&
        !span.isMonth &&
        !isSlipOf(span.key, key) &&
        span.key.startsWith(stem) &&
        span.key.replace(/\d/g, "0") === shape &&
        !/^20\d\d$/.test(span.key),
    );
  });
}
