import type { Amount } from "../../money/amount.ts";
import type { Entry } from "./ledger.ts";

const MAX_SUMS = 3;
/** Among more invoices, some choice adds up to almost any amount. */
const MAX_CHOICE = 10;

/** Unbroken runs of two or more invoices, in order of issue, that add up to the amount. */
export function runsAddingUp(entries: readonly Entry[], amount: Amount): Entry[][] {
  const runs: Entry[][] = [];
  for (const first of entries.keys()) {
    let sum = 0;
    for (const [offset, { invoice }] of entries.slice(first).entries()) {
      sum += invoice.open;
      if (sum === amount && offset > 0) runs.push(entries.slice(first, first + offset + 1));
    }
  }
  return runs.slice(0, MAX_SUMS);
}

/** Any choices among the latest invoices that add up to the amount. */
export function choicesAddingUp(entries: readonly Entry[], amount: Amount): Entry[][] {
  const latest = entries.slice(-MAX_CHOICE);
  // The sum at index n is that of the invoices whose bits are set in n.
  const sums = [0];
  for (const { invoice } of latest) {
    for (let index = 0, count = sums.length; index < count; index++) sums.push((sums[index] ?? 0) + invoice.open);
  }
  const choices: Entry[][] = [];
  for (
    let bits = sums.indexOf(amount, 1);
    bits > 0 && choices.length < MAX_SUMS;
    bits = sums.indexOf(amount, bits + 1)
  ) {
    choices.push(latest.filter((_, index) => bits & (1 << index)));
  }
  return choices;
}
