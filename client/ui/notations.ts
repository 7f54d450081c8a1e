import type { Amount, Currency, Decimal } from "#shared/money/amount.ts";
import { formatAmount } from "#shared/money/format.ts";
import { typedAmount, typedDecimal } from "#shared/money/typed.ts";
import type { BusinessDate } from "#shared/values/date.ts";
import { type DateLanguage, dateLanguageOf } from "#shared/values/date-language.ts";
import { typedDate } from "#shared/values/typed-date.ts";
import { amountForTyping, decimalForTyping, formatDecimal } from "./figures.tsx";
import { unlessFaulty } from "./form.tsx";
import { today } from "./today.ts";

/** How one kind of value is typed. */
export interface Notation<Value> {
  /** Throws in words for the person who typed. */
  read(text: string): Value;
  /** As it stands in a field. It reads back as the same value. */
  write(value: Value): string;
  /** So that it cannot be mistaken. */
  spell(value: Value): string;
  hasCalendar?: boolean;
}

export function amountsIn(currency: Currency): Notation<Amount> {
  return {
    read: (text) => typedAmount(text, currency),
    write: (amount) => amountForTyping(amount, currency),
    spell: (amount) => formatAmount(amount, currency),
  };
}

/** Quantities and rates. `unit` follows the number when it is spelled out. */
export function numbers(unit = ""): Notation<Decimal> {
  return { read: typedDecimal, write: decimalForTyping, spell: (value) => formatDecimal(value) + unit };
}

const inStyle = (dateStyle: "medium" | "full", date: BusinessDate): string =>
  new Date(`${date}T00:00:00Z`).toLocaleDateString(undefined, { dateStyle, calendar: "gregory", timeZone: "UTC" });

let language: DateLanguage | undefined;

/** "+30" counts from `countFrom`, or else from today. */
export function dates(countFrom?: BusinessDate | null): Notation<BusinessDate> {
  function read(text: string): BusinessDate {
    language ??= dateLanguageOf();
    return typedDate(text, { language, today: today(), countFrom });
  }
  return {
    read,
    write(date) {
      const text = inStyle("medium", date);
      // A few languages name months in ways that are not read back.
      return unlessFaulty(() => read(text)) === date ? text : date;
    },
    spell: (date) => inStyle("full", date),
    hasCalendar: true,
  };
}
