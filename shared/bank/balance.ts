import { type Amount, sumAmounts } from "../money/amount.ts";
import { compareText } from "../values/compare.ts";
import type { BusinessDate } from "../values/date.ts";
import type { StatementPart } from "./tables.ts";

/** The day that a part's closing balance is true for. */
export function closingDateOf({ closing, last }: StatementPart): BusinessDate | null {
  if (!closing) return null;
  return closing.date && (!last || closing.date > last) ? closing.date : last;
}

/** The latest closing balance, plus what was booked after it. Null if no file has stated a closing balance. */
export function balanceOf(
  parts: readonly StatementPart[],
  days: readonly { date: BusinessDate; amount: Amount }[],
): Amount | null {
  const [latest] = parts
    .flatMap((part) => {
      const date = closingDateOf(part);
      return date && part.closing ? { date, amount: part.closing.amount } : [];
    })
    .reverse()
    .sort((a, b) => compareText(b.date, a.date));
  return latest
    ? sumAmounts([latest.amount, ...days.filter(({ date }) => date > latest.date).map(({ amount }) => amount)])
    : null;
}
