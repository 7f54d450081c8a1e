import { type Amount, sumAmounts } from "../../../money/amount.ts";
import type { BusinessDate } from "../../../values/date.ts";

/** A row's amount, and the balance after it if the row shows one. */
export type Step = { amount: Amount; balance: Amount | null };

/** `held` and `broken` count the balances that do, and do not, follow from the one before. */
export type Chain = { held: number; broken: number; isNewestFirst: boolean };

/** Undefined if the first and the last row are of one day. */
export function runsNewestFirst(dates: readonly BusinessDate[]): boolean | undefined {
  const [first = "", last = ""] = [dates[0], dates.at(-1)];
  return first === last ? undefined : first > last;
}

/** Files run oldest first or newest first, and the balances tell which better than the dates do. */
export function chainOf(steps: readonly Step[], likelyNewestFirst = false): Chain {
  const oldestFirst = { ...follow(steps), isNewestFirst: false };
  const newestFirst = { ...follow(steps.toReversed()), isNewestFirst: true };
  if (oldestFirst.held === newestFirst.held) return likelyNewestFirst ? newestFirst : oldestFirst;
  return oldestFirst.held > newestFirst.held ? oldestFirst : newestFirst;
}

export function holds({ held, broken }: Chain): boolean {
  return held > broken;
}

function follow(steps: readonly Step[]): { held: number; broken: number } {
  const links = { held: 0, broken: 0 };
  let expected: number | null = null;
  for (const { amount, balance } of steps) {
    if (expected !== null) expected += amount;
    if (balance === null) continue;
    if (expected !== null) links[expected === balance ? "held" : "broken"]++;
    expected = balance;
  }
  return links;
}

/** The balances before and after steps that run oldest first. Null if no step shows a balance. */
export function endsOf(steps: readonly Step[]): { opening: Amount; closing: Amount } | null {
  const first = steps.findIndex((step) => step.balance !== null);
  const last = steps.findLastIndex((step) => step.balance !== null);
  if (first < 0) return null;
  const moved = (from: number, to?: number): Amount => sumAmounts(steps.slice(from, to).map((step) => step.amount));
  return (
    looseEnds(steps) ?? {
      opening: (steps[first]?.balance ?? 0) - moved(0, first + 1),
      closing: (steps[last]?.balance ?? 0) + moved(last + 1),
    }
  );
}

/** In whatever order the rows are sorted, each balance but the two ends comes once before a row and once after one. */
function looseEnds(steps: readonly Step[]): { opening: Amount; closing: Amount } | null {
  const surplus = new Map<Amount, number>();
  for (const { amount, balance } of steps) {
    if (balance === null) return null;
    surplus.set(balance, (surplus.get(balance) ?? 0) + 1);
    surplus.set(balance - amount, (surplus.get(balance - amount) ?? 0) - 1);
  }
  const [opening, closing, ...others] = [...surplus].filter(([, times]) => times !== 0).sort((a, b) => a[1] - b[1]);
  return opening && closing?.[1] === 1 && others.length === 0 ? { opening: opening[0], closing: closing[0] } : null;
}
