import { type Amount, type Currency, currencySchema, type Decimal, sayAmount } from "../../money/amount.ts";
import { decimalToAmount, parseDecimal } from "../../money/decimal.ts";
import { type BusinessDate, dateSchema } from "../../values/date.ts";
import { UnreadableFile } from "../reading.ts";
import { quoted } from "../wording.ts";
import type { MaybeElement } from "./element.ts";

/** `label` names the value in messages, as in "the amount of line 3". A value that is absent or blank is null. */
export type ValueReader = {
  amount(element: MaybeElement, label: string): Amount | null;
  requiredAmount(element: MaybeElement, label: string): Amount;
  decimal(text: string | null, label: string): Decimal | null;
  date(text: string | null, label: string): BusinessDate | null;
};

/** A faulty amount refuses the file, since no sum could be trusted. Any other faulty value is null, with a warning. */
export function valueReader(currency: Currency, warnings: string[]): ValueReader {
  function amount(element: MaybeElement, label: string): Amount | null {
    if (!element?.text) return null;
    const decimal = parseDecimal(element.text);
    if (decimal === null) {
      throw new UnreadableFile(`Cannot read ${label}: ${quoted(element.text)} is not a number written like 1234.56.`);
    }
    const { amount, exact } = decimalToAmount(decimal, currency);
    if (!exact) {
      warnings.push(`Rounded ${label} from ${decimal} to ${sayAmount(amount, currency)}: it has too many decimals.`);
    }
    const marked = element.attributes.currencyID;
    if (marked && marked.toUpperCase() !== currency) {
      warnings.push(`Read ${label} as ${currency}, the document's currency, although it is marked ${quoted(marked)}.`);
    }
    return amount;
  }

  return {
    amount,
    requiredAmount(element, label) {
      const found = amount(element, label);
      if (found === null) throw new UnreadableFile(`The file does not state ${label}.`);
      return found;
    },
    decimal(text, label) {
      if (text === null) return null;
      const decimal = parseDecimal(text);
      if (decimal === null) warnings.push(`Left out ${label}: ${quoted(text)} is not a number written like 12.5.`);
      return decimal;
    },
    date(text, label) {
      if (text === null) return null;
      const date = parseDate(text);
      if (date === null)
        warnings.push(`Left out ${label}: ${quoted(text)} is not a real date written like 2025-12-31.`);
      return date;
    },
  };
}

/** The day as the sender wrote it. A time and a zone are ignored, because converting them could shift the day. */
export function parseDate(text: string): BusinessDate | null {
  const match = /^(\d{4})-(\d\d)-(\d\d)(?:$|[TZ +-])/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)(?:\d{4}|\d{6})?$/.exec(text);
  if (!match || match[1] === "0000") return null;
  return dateSchema.safeParse(match.slice(1).join("-")).data ?? null;
}

export function parseCurrency(text: string | null | undefined): Currency {
  if (!text) throw new UnreadableFile("The file does not state its currency.");
  const code = currencySchema.safeParse(text.toUpperCase());
  if (!code.success) throw new UnreadableFile(`The currency ${quoted(text)} is not a three-letter code such as EUR.`);
  return code.data;
}

export function isTrue(text: string | null): boolean {
  return text === "1" || text?.toLowerCase() === "true";
}
