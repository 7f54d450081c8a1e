import { NO_CURRENCY } from "../../../money/amount.ts";
import { decimalToAmount } from "../../../money/decimal.ts";
import { readAmounts } from "../../tables/amounts.ts";
import type { ColumnRole } from "../layout.ts";
import { isAmount, mostly, splitFlag } from "./cells.ts";
import { chainOf, holds } from "./running-balance.ts";

/** What each column holds in the sample rows. */
export type Samples = readonly (readonly string[])[];

const MAX_NUMBER_COLUMNS = 8;
/** Longer numbers are accounts and references. */
const MAX_WHOLE_DIGITS = 11;

type Guess = { roles: [number, ColumnRole][]; amounts: number[] };

/**
 * The money columns of a table whose headings do not name them. `isSure` if a running balance bears the choice out, or
 * there was nothing else to choose.
 */
export function guessMoneyRoles(
  samples: Samples,
  roles: readonly ColumnRole[],
): { roles: [number, ColumnRole][]; isSure: boolean } {
  const numeric = samples.flatMap((texts, index) => {
    const filled = texts.filter((text) => splitFlag(text).number !== "");
    return roles[index] === "ignore" && filled.length > 0 && filled.every(isFigure) ? [index] : [];
  });
  const moneyLike = numeric.filter((index) => samples[index]?.some((text) => /\D/.test(text)));
  const columns = (moneyLike.length > 0 ? moneyLike : numeric)
    .slice(0, MAX_NUMBER_COLUMNS)
    .map((index) => ({ index, values: figuresOf(samples[index] ?? []) }));

  const singles = columns
    .filter(({ values }) => mostly(values, (value) => value !== null))
    .sort((a, b) => Number(b.values.some(isNegative)) - Number(a.values.some(isNegative)))
    .map(({ index, values }): Guess => ({ roles: [[index, "amount"]], amounts: values.map((value) => value ?? 0) }));
  const pairs = columns
    .flatMap((debit) => columns.map((credit) => ({ debit, credit })))
    .filter(({ debit, credit }) => debit.values.every((value, row) => !value !== !credit.values[row]))
    .filter(({ credit }) => !credit.values.every((value) => !value || value < 0))
    .map(
      ({ debit, credit }): Guess => ({
        roles: [
          [debit.index, "debit"],
          [credit.index, "credit"],
        ],
        amounts: debit.values.map((value, row) => Math.abs(credit.values[row] ?? 0) - Math.abs(value ?? 0)),
      }),
    );
  const guesses = [...pairs, ...singles];
  const balances = [...columns.map(({ index }) => index), roles.indexOf("balance")].filter((index) => index >= 0);
  for (const guess of guesses) {
    const balance = balances.find(
      (index) => !guess.roles.some(([used]) => used === index) && isBalanceOf(guess.amounts, samples[index] ?? []),
    );
    if (balance !== undefined) return { roles: [...guess.roles, [balance, "balance"]], isSure: true };
  }
  const isSigned = columns.length === 1 && columns[0]?.values.some(isNegative) === true;
  return { roles: guesses[0]?.roles ?? [], isSure: isSigned };
}

/** Whether the balances move by the amounts less the fees, and not by the amounts alone. */
export function isFeeOnTop(amounts: readonly string[], fees: readonly string[], balances: readonly string[]): boolean {
  const [gross, charged] = [figuresOf(amounts).map((value) => value ?? 0), figuresOf(fees)];
  const net = gross.map((value, row) => value - Math.abs(charged[row] ?? 0));
  const after = figuresOf(balances);
  const held = (moves: number[]): number =>
    chainOf(moves.map((amount, row) => ({ amount, balance: after[row] ?? null }))).held;
  return held(net) > held(gross);
}

function isBalanceOf(amounts: readonly number[], texts: readonly string[]): boolean {
  const balances = figuresOf(texts);
  return holds(chainOf(amounts.map((amount, row) => ({ amount, balance: balances[row] ?? null }))));
}

function isFigure(text: string): boolean {
  return isAmount(text) && !new RegExp(`\\d{${MAX_WHOLE_DIGITS + 1}}|^0\\d+$`).test(text);
}

function isNegative(value: number | null): boolean {
  return value !== null && value < 0;
}

function figuresOf(texts: readonly string[]): (number | null)[] {
  const parts = texts.map(splitFlag);
  return readAmounts(parts.map(({ number }) => ({ line: 0, text: number }))).values.map((decimal, row) =>
    decimal === null ? null : decimalToAmount(decimal, NO_CURRENCY).amount * (parts[row]?.direction ?? 1),
  );
}
