import type { Currency } from "../../../money/amount.ts";

/** These codes are more often words. They count only where they stand alone in a currency column. */
const WORDS = ["ALL", "TOP", "CUP", "PEN", "BOB", "MOP", "SOS", "TRY", "GEL", "BAM"];
const CODES = new Set(Intl.supportedValuesOf("currency"));

/** A dollar, yen or krona sign belongs to several currencies, so it states none. */
const SIGNS = new Map(
  Object.entries({
    "€": "EUR",
    "£": "GBP",
    "₹": "INR",
    "₽": "RUB",
    "₺": "TRY",
    zł: "PLN",
    Kč: "CZK",
    Ft: "HUF",
    R$: "BRL",
  }),
);
const MENTION = /(?<!\p{L})(?:[A-Z]{3}|[Ee]uros?|EURO|zł|Kč|Ft|R\$)(?!\p{L})|\p{Sc}/gu;

function named(mention: string): Currency | null {
  if (/^euro/i.test(mention)) return "EUR";
  return SIGNS.get(mention) ?? (CODES.has(mention) && !WORDS.includes(mention) ? mention : null);
}

/** The currency that an amount, a heading or a title mentions. */
export function currencyIn(text: string): Currency | null {
  return text.match(MENTION)?.map(named).find(Boolean) ?? null;
}

/** The currency that a cell holds and nothing else. */
export function asCurrency(text: string): Currency | null {
  return CODES.has(text.toUpperCase()) ? text.toUpperCase() : text.length <= 5 ? named(text) : null;
}

/** "Amount in EUR" and "Amount (€)" are the heading "Amount". */
export function withoutCurrency(heading: string): string {
  const bare = heading.replace(MENTION, (mention) => (named(mention) || /\p{Sc}/u.test(mention) ? "" : mention));
  return bare === heading ? heading : bare.replace(/(?<!paid|money) (?:in|en) *$/i, "").replace(/[()[\]]/g, "");
}
