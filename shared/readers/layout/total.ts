import type { Amount } from "../../money/amount.ts";
import type { Figure } from "./figures.ts";
import { ranked } from "./finding.ts";
import type { Role } from "./roles.ts";
import type { TaxSplit } from "./tax.ts";

const LABEL_SCORES: Partial<Record<Role, number>> = { gross: 5, total: 4, due: 3.5, subtotal: 2, paid: 1.5, net: 0.5 };
const TABLE_SHARE = 0.4;
const CASH_SCORE = 4;
const SUM_SCORE = 2.5;
const TAX_SCORE = 2;
const REPEAT_SCORE = 0.5;
/** For an amount that the page goes on to add to, or that is only what remains to be paid. */
const NOT_TOTAL_SCORE = -4;
const CLEAR_LEAD = 1;
const MAX_SUM_STEPS = 6;

const SUMS: readonly (Role | undefined)[] = ["gross", "total", "due", "subtotal", "net"];
const SETTLEMENTS: readonly (Role | undefined)[] = ["paid", "change", "carried"];

export interface Total {
  figure: Figure;
  /** Arithmetic or a second mention bears it out. */
  confirmed: boolean;
  labelled: boolean;
  /** Another amount with almost as good a claim. */
  rival: Amount | null;
  /** What the cash and the change say instead. */
  contradiction: Amount | null;
}

/** Weighs every amount on the page by its labels and by the sums that it takes part in. */
export function findTotal(figures: readonly Figure[], splits: readonly TaxSplit[], unit: Amount): Total | null {
  const sums = runningSums(figures);
  const spent = cashLessChange(figures);
  const balances = balancesDue(figures);
  const bySize = new Map<Amount, Figure[]>();
  for (const figure of figures)
    if (figure.role !== "aside") bySize.set(figure.size, [...(bySize.get(figure.size) ?? []), figure].slice(-10));
  const claimOf = (size: Amount): number => Math.max(0, ...(bySize.get(size) ?? []).map(labelScore));
  const largest = figures.reduce((most, { size, role }) => (SUMS.includes(role) ? Math.max(most, size) : most), 1);

  const candidates = [...bySize].map(([size, mentions]) => {
    const repeats = Math.min(3, mentions.filter((mention) => labelScore(mention) >= 1).length - 1);
    const support =
      (spent.includes(size) ? CASH_SCORE : 0) +
      (sums.some(({ to }) => to === size) ? SUM_SCORE : 0) +
      (splits.some(({ net, tax }) => net + tax === size) ? TAX_SCORE : 0) +
      Math.max(0, repeats) * REPEAT_SCORE;
    const isNotTotal =
      balances.has(size) ||
      sums.some(({ from }) => from === size) ||
      splits.some(({ net, tax }) => tax === size || (net === size && claimOf(net + tax) >= 1));
    const score =
      claimOf(size) + support + (isNotTotal || size === 0 ? NOT_TOTAL_SCORE : 0) + Math.min(1, size / largest);
    return { size, mentions, support, score };
  });
  const [best, second] = ranked(candidates);
  const figure = best?.mentions.reduce((a, b) => (labelScore(b) > labelScore(a) ? b : a));
  if (!best || !figure) return null;
  const settled = spent.length === 0 || spent.some((size) => isRoundedFrom(size, best.size, unit));
  return {
    figure,
    confirmed: best.support > 0 || best.mentions.length > 1,
    labelled: claimOf(best.size) > 2 || best.support + claimOf(best.size) >= SUM_SCORE,
    rival: second && best.score - second.score < CLEAR_LEAD ? second.size : null,
    contradiction: settled || best.support >= TAX_SCORE ? null : (spent[0] ?? null),
  };
}

function labelScore({ role, inTable }: Figure): number {
  return ((role && LABEL_SCORES[role]) ?? 0) * (inTable ? TABLE_SHARE : 1);
}

function isRoundedFrom(cash: Amount, total: Amount, unit: Amount): boolean {
  const coin = 5 * unit;
  return cash === total || (cash % coin === 0 && Math.abs(cash - total) < coin);
}

function cashLessChange(figures: readonly Figure[]): Amount[] {
  return figures.flatMap((change, index) => {
    if (change.role !== "change") return [];
    const before = figures.slice(Math.max(0, index - 3), index);
    const paid = before.filter(({ role }, place) => role === "paid" || place === before.length - 1);
    return paid.map(({ size }) => size - change.size).filter((size) => size > 0);
  });
}

/** Amounts due that differ from a total just above them by a payment or an earlier balance. */
function balancesDue(figures: readonly Figure[]): Set<Amount> {
  const balances = figures.filter((due, index) => {
    const above = due.role === "due" ? figures.slice(Math.max(0, index - MAX_SUM_STEPS), index) : [];
    const totals = above.filter(({ role, size }) => (role === "total" || role === "gross") && size !== due.size);
    return above.some(
      ({ role, size }) =>
        (role === "carried" || role === "paid") && totals.some((total) => Math.abs(total.size - due.size) === size),
    );
  });
  return new Set(balances.map(({ size }) => size));
}

/** Where a labelled sum follows from an earlier one by the tax, charges, discounts and rounding between the two. */
function runningSums(figures: readonly Figure[]): { from: Amount; to: Amount }[] {
  const labelled = figures.filter(({ label, role }) => label !== "" && role !== "aside");
  return labelled.flatMap((start, index) => {
    if (!SUMS.includes(start.role) || start.size === 0) return [];
    const sums: { from: Amount; to: Amount }[] = [];
    let reachable = new Set([start.size]);
    for (const next of labelled.slice(index + 1, index + 2 + MAX_SUM_STEPS)) {
      // Tills print the rounded sum itself under "Rounding", or only as the card payment.
      const closes = SUMS.includes(next.role) || next.role === "rounding" || next.role === "paid";
      if (closes && !next.inTable && next.size > 0 && next.size !== start.size && reachable.has(next.size))
        sums.push({ from: start.size, to: next.size });
      if (SETTLEMENTS.includes(next.role)) break;
      const steps = stepsOf(next, start);
      reachable = new Set([...reachable].flatMap((sum) => [sum, ...steps.map((step) => sum + step)]));
    }
    return sums;
  });
}

function stepsOf({ role, size, amount }: Figure, start: Figure): Amount[] {
  if (role === "rounding") return [size, -size];
  if (role === "discount") return [-size];
  if (SUMS.includes(role) && size === start.size) return [];
  return [start.amount < 0 ? -amount : amount];
}
