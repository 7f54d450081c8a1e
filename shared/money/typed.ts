import { withPlainDigits } from "../values/plain-digits.ts";
import { type Amount, type Currency, type Decimal, decimalsOf } from "./amount.ts";
import { decimalToAmount, parseDecimal } from "./decimal.ts";

/** No number is longer, and the patterns below are slow on a long text that was pasted by mistake. */
export const MAX_TYPED_CHARS = 100;

const WHOLE = /^(\d*|[1-9]\d{0,2}([., ])(\d{2,3}\2)*\d{3})$/;

/** Signs in common use that `Intl` does not know. */
const OTHER_SIGNS: Record<string, string[]> = { CHF: ["SFr", "Fr"], EUR: ["euros", "euro"] };

/** A pattern for the currency's code and its signs, such as "US$" and "zł". */
function signsOf(currency: Currency, locale: string | undefined): string {
  const signs = [locale, "en-001"].flatMap((language) =>
    (["symbol", "narrowSymbol"] as const).flatMap((currencyDisplay) =>
      new Intl.NumberFormat(language, { style: "currency", currency, currencyDisplay })
        .formatToParts(0)
        .flatMap(({ type, value }) => (type === "currency" ? [withPlainDigits(value)] : [])),
    ),
  );
  const patterns = [currency, ...signs, ...(OTHER_SIGNS[currency] ?? [])]
    .sort((a, b) => b.length - a.length)
    .map((sign) => sign.replace(/\.$/, "").replace(/[$.*+?^()[\]{}|\\]/g, "\\$&"));
  // A full stop before a digit may be the decimal mark, so it is never taken as part of the sign.
  return `(?:${patterns.join("|")})(?:\\.(?!\\d))?`;
}

/**
 * `unit` may stand at either end. Other letters are refused, or "5 mio" would be five.
 * With `mayGroup`, one mark before exactly three digits is taken to group thousands.
 */
function parseTyped(text: string, unit: string, mayGroup: boolean): Decimal | null {
  if (text.length > MAX_TYPED_CHARS) throw new Error(`A number can have at most ${MAX_TYPED_CHARS} characters.`);
  const bare = withPlainDigits(text)
    .replace(new RegExp(`(?<!\\d.*)(?:${unit}|\\p{Sc})|(?:${unit}|\\p{Sc})(?!.*\\d)`, "giu"), "")
    .replace(/[\s'’]+/g, " ")
    .trim()
    .replace(/^–/, "-")
    // "12,-" is a whole amount, not a negative one.
    .replace(/(?<=\d[.,])[-–—]{1,2}$/, "00");
  const [, before = "", digits = "", after = ""] = /^([-+(]?) ?(\d[\d., ]*?|[.,]\d+) ?([-)]?)$/.exec(bare) ?? [];
  // "Fr.50" is fifty to some and a half to others.
  if (/\p{L}\.\d/u.test(text)) return null;
  if (!digits || (before === "(") !== (after === ")")) return null;
  const sign = /[-(]/.test(before + after) ? "-" : "";
  const marks = digits.replace(/[^.,]/g, "");
  if (WHOLE.test(digits) && (mayGroup || marks.length !== 1)) return parseDecimal(sign + digits.replace(/\D/g, ""));
  const [, whole = "", mark = "", fraction = ""] = /^(.*)([.,])(\d*)$/.exec(digits) ?? [];
  return mark && WHOLE.test(whole) && !whole.includes(mark)
    ? parseDecimal(`${sign}${whole.replace(/\D/g, "")}.${fraction}`)
    : null;
}

/** A quantity or a rate as a person types it. A single mark is the decimal mark. Throws in words for them. */
export function typedDecimal(text: string): Decimal {
  const decimal = parseTyped(text, "%", false);
  if (decimal === null) throw new Error(`“${text.trim()}” is not a number.`);
  return decimal;
}

/** An amount as a person types it: 1.234,50 and 1,234.50 are the same. Throws in words for them. */
export function typedAmount(text: string, currency: Currency, locale?: string): Amount {
  const decimal = parseTyped(text, signsOf(currency, locale), decimalsOf(currency) < 3);
  if (decimal === null) throw new Error(`“${text.trim()}” is not an amount.`);
  const { amount, exact } = decimalToAmount(decimal, currency);
  if (!exact) throw new Error(`“${text.trim()}” has more decimals than ${currency} has.`);
  return amount;
}
