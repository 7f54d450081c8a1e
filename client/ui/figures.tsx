import type { ReactNode } from "react";
import { type Amount, amountToDecimal, type Currency, type Decimal } from "#shared/money/amount.ts";
import { formatAmount } from "#shared/money/format.ts";
import type { BusinessDate, Month } from "#shared/values/date.ts";
import type { Wording } from "#shared/values/wording.ts";

// A business date is read and shown in UTC, so that it is the same day on every device.
const dates = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeZone: "UTC" });
const months = new Intl.DateTimeFormat(undefined, { month: "long", year: "numeric", timeZone: "UTC" });
const shortMonths = new Intl.DateTimeFormat(undefined, { month: "short", year: "numeric", timeZone: "UTC" });
const times = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const decimals = new Intl.NumberFormat(undefined, { maximumFractionDigits: 20 });

export const formatDate = (date: BusinessDate): string => dates.format(new Date(`${date}T00:00:00Z`));
export const formatMonth = (month: Month): string => months.format(new Date(`${month}-01T00:00:00Z`));
export const formatShortMonth = (month: Month): string => shortMonths.format(new Date(`${month}-01T00:00:00Z`));
export const formatTime = (time: string): string => times.format(new Date(time));
export const formatDecimal = (value: Decimal): string => decimals.format(value as Intl.StringNumericLiteral);

export const READERS_WORDING: Wording = { amount: formatAmount, date: formatDate };

export const formatSigned = (amount: Amount, currency: Currency): string =>
  `${amount > 0 ? "+" : ""}${formatAmount(amount, currency)}`;

interface Props {
  amount: Amount | null;
  currency: Currency;
  /** Marks money in by its sign and colour. */
  signed?: boolean;
}

export function Money({ amount, currency, signed }: Props): ReactNode {
  if (amount === null) return <span className="muted">–</span>;
  const isIn = signed && amount > 0;
  return (
    <span className={isIn ? "figure positive" : "figure"}>
      {(signed ? formatSigned : formatAmount)(amount, currency)}
    </span>
  );
}

const decimalMark = decimals.formatToParts(0.5).some(({ value }) => value === ",") ? "," : ".";

/** As it stands in an input: with the reader's decimal mark, and nothing else. */
export const decimalForTyping = (value: Decimal): string => value.replace(".", decimalMark);

export function amountForTyping(amount: Amount, currency: Currency): string {
  return decimalForTyping(amountToDecimal(amount, currency));
}
