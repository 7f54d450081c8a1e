import type { Amount, Decimal } from "../../../money/amount.ts";
import type { AccountStatement, TransactionReading } from "../../reading.ts";
import { minorUnitsOf } from "../amounts.ts";
import { asBankId, asIban, joinTexts, meaningful } from "../identifiers.ts";
import type { ColumnRole } from "../layout.ts";
import type { AccountRows } from "./accounts.ts";
import { chainOf, endsOf, holds, runsNewestFirst, type Step } from "./running-balance.ts";
import type { PaymentRow } from "./sort-rows.ts";

export type StatementContext = {
  roles: readonly ColumnRole[];
  flipSigns: boolean;
  /** From rows of their own, above or below the payments. */
  stated: { opening: Decimal | null; closing: Decimal | null };
  warnings: string[];
};

/** `isInTimeOrder` if an unbroken running balance shows that the rows stand in the order of their booking. */
export function toStatement(
  { account, currency, rows }: AccountRows,
  written: readonly Step[],
  { roles, flipSigns, stated, warnings }: StatementContext,
): { statement: AccountStatement; isInTimeOrder: boolean } {
  const toAmount = minorUnitsOf(currency, warnings);
  const moves = written.map((step) => (flipSigns ? { ...step, amount: 0 - step.amount } : step));
  // A card's balance is printed as what is owed.
  const owed = moves.map(({ amount, balance }) => ({ amount, balance: balance === null ? null : 0 - balance }));
  const dates = rows.map((row) => row.date);
  const isNewestFirst = runsNewestFirst(dates);
  const [asHeld, asOwed] = [chainOf(moves, isNewestFirst), chainOf(owed, isNewestFirst)];
  const fitsOwed =
    holds(asOwed) && asOwed.held > asHeld.held && (isNewestFirst ?? asOwed.isNewestFirst) === asOwed.isNewestFirst;
  const isOwed = fitsOwed || (flipSigns && !holds(asHeld));
  const [steps, chain] = isOwed ? [owed, asOwed] : [moves, asHeld];
  // Some banks repeat the closing balance on every row.
  const [repeated = null, other] = new Set(steps.map((step) => step.balance));
  const isRepeated = steps.length > 1 && other === undefined;
  const ends = isRepeated
    ? { opening: null, closing: repeated }
    : endsOf(chain.isNewestFirst ? steps.toReversed() : steps);
  dates.sort();

  function balance(end: "opening" | "closing"): AccountStatement["opening"] {
    const decimal = stated[end];
    const amount = decimal === null ? ends?.[end] : toAmount(decimal, `the ${end} balance`) * (isOwed ? -1 : 1) + 0;
    return typeof amount === "number" ? { date: dates.at(end === "opening" ? 0 : -1) ?? null, amount } : null;
  }

  const isNumber = /\d{4}/.test(account ?? "");
  return {
    statement: {
      accountNumber: isNumber ? account : null,
      accountName: isNumber ? null : account,
      currency,
      opening: balance("opening"),
      closing: balance("closing"),
      transactions: rows.map((row, index) => toTransaction(row, steps[index]?.amount ?? 0, roles)),
    },
    isInTimeOrder: chain.held > 0 && chain.broken === 0,
  };
}

function toTransaction(row: PaymentRow, amount: Amount, roles: readonly ColumnRole[]): TransactionReading {
  return {
    date: row.date,
    amount,
    counterparty: row.text("counterparty") || row.text(amount < 0 ? "payee" : "payer") || null,
    counterpartyIban: asIban(row.text("counterpartyIban")),
    description: joinTexts([...row.cells.filter((_, index) => roles[index] === "description"), ...row.continued]),
    reference: meaningful(row.text("reference")),
    bankId: asBankId(row.text("bankId")),
  };
}
