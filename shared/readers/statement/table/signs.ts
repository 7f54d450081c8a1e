import type { Amount } from "../../../money/amount.ts";
import { UnreadableFile } from "../../reading.ts";
import { quoted } from "../../wording.ts";
import type { MinorUnits } from "../amounts.ts";
import { type Direction, directionOf, mostly, splitFlag } from "./cells.ts";
import { chainOf, holds, runsNewestFirst, type Step } from "./running-balance.ts";
import type { MoneyRole, PaymentRow } from "./sort-rows.ts";

/** `isStated` if columns, flags or balances say which way the money went, and not only a minus sign. */
export type Signed = { steps: Step[]; isStated: boolean };

/** One account's amounts and balances, with money out negative as far as the file tells. */
export function signedSteps(rows: readonly PaymentRow[], toAmount: MinorUnits, warnings: string[]): Signed {
  const column = (role: MoneyRole): (Amount | null)[] =>
    rows.map(({ figures, line }) => (figures[role] ? toAmount(figures[role], `the ${role} on line ${line}`) : null));
  const balances = column("balance").map((balance, index) =>
    balance && splitFlag(rows[index]?.text("balance") ?? "").direction === -1 ? -Math.abs(balance) : balance,
  );
  const [single, debits, credits, fees] = [column("amount"), column("debit"), column("credit"), column("fee")];
  const hasSides = single.every((amount) => amount === null);
  const flagged = hasSides ? null : byFlag(rows, single);
  const [out, into, charged] = [asSizes(debits), asSizes(credits), asSizes(fees)];
  const steps = rows.map((_, index) => ({
    amount: (flagged?.[index] ?? single[index] ?? (into[index] ?? 0) - (out[index] ?? 0)) - (charged[index] ?? 0),
    balance: balances[index] ?? null,
  }));
  if (hasSides || flagged) return { steps, isStated: true };
  const inferred = byBalance(rows, steps, warnings);
  return { steps: inferred ?? steps, isStated: inferred !== null };
}

/** A column of debits may be printed with or without minus signs. The odd one out is a reversal. */
function asSizes(amounts: readonly (Amount | null)[]): Amount[] {
  const filled = amounts.filter((amount) => amount !== null && amount !== 0);
  const sign = mostly(filled, (amount) => (amount ?? 0) < 0) ? -1 : 1;
  return amounts.map((amount) => (amount ? amount * sign : 0));
}

/** Null if there are no flags. Where the amounts already have the flags' signs, they stand as written. */
function byFlag(rows: readonly PaymentRow[], written: readonly (Amount | null)[]): Amount[] | null {
  const amounts = written.map((amount) => amount ?? 0);
  const flags = rows.map((row) => splitFlag(row.text("amount")).direction ?? directionOf(row.text("flag")));
  const used = new Set(flags.filter((flag) => flag !== null));
  if (used.size === 0) return null;
  const under = (direction: Direction): Amount[] =>
    amounts.filter((amount, index) => amount && flags[index] === direction);
  const isNegative = (amount: Amount): boolean => amount < 0;
  if (used.has(-1) ? mostly(under(-1), isNegative) : amounts.some(isNegative)) return amounts;
  // Card issuers print charges as positive and payments as negative, and flag both.
  const creditSign = mostly(under(1), isNegative) ? -1 : 1;
  return rows.map((row, index) => {
    const amount = amounts[index] ?? 0;
    const unmarked = used.size === 1 && row.text("flag") === "" ? (used.has(1) ? -1 : 1) : null;
    const direction = flags[index] ?? unmarked;
    if (direction === null && amount !== 0) {
      throw new UnreadableFile(
        `Line ${row.line} does not say if it is a debit or a credit: ${quoted(row.text("flag"))}.`,
      );
    }
    return amount * (direction === -1 ? -1 : creditSign) + 0;
  });
}

/** Amounts with no signs take them from the way that the balance moves. The oldest has no balance before it. */
function byBalance(rows: readonly PaymentRow[], steps: readonly Step[], warnings: string[]): Step[] | null {
  if (steps.length < 2 || steps.some(({ amount, balance }) => amount < 0 || balance === null)) return null;
  if (chainOf(steps).broken === 0) return null;
  for (const offset of runsNewestFirst(rows.map((row) => row.date)) ? [1, -1] : [-1, 1]) {
    const signed = steps.map(({ amount, balance }, index) => {
      const before = steps[index + offset]?.balance ?? null;
      return { amount: before !== null && before - amount === balance ? 0 - amount : amount, balance };
    });
    const chain = chainOf(signed);
    if (!holds(chain) || chain.broken > 0) continue;
    const oldest = offset < 0 ? rows[0] : rows.at(-1);
    warnings.push(
      `The amounts have no signs, and no balance comes before line ${oldest?.line}. It was read as money in.`,
    );
    return signed;
  }
  return null;
}
