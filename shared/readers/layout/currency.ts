import type { Currency } from "../../money/amount.ts";
import { type Finding, ranked } from "./finding.ts";
import type { Origin } from "./origin.ts";
import { phrases } from "./phrases.ts";
import type { Row } from "./rows.ts";

/** Codes that are also common words (ALL, CUP, PEN, TOP) are left out. */
const CODES = `EUR USD GBP HUF CHF CAD AUD NZD SGD HKD JPY CNY INR MYR SEK NOK DKK ISK PLN CZK RON BGN RSD UAH TRY ILS
  AED SAR QAR KWD BHD OMR JOD TND ZAR BRL MXN ARS CLP COP KRW THB IDR PHP VND TWD PKR LKR NGN KES EGP`.split(/\s+/);

/** A sign that several currencies share lists them all, the likeliest first. */
const SIGNS = new Map<string, readonly Currency[]>([
  ...CODES.map((code) => [code, [code]] as const),
  ...Object.entries({
    US$: ["USD"],
    CA$: ["CAD"],
    C$: ["CAD"],
    AU$: ["AUD"],
    A$: ["AUD"],
    NZ$: ["NZD"],
    HK$: ["HKD"],
    MX$: ["MXN"],
    S$: ["SGD"],
    R$: ["BRL"],
    $: ["USD", "CAD", "AUD", "NZD", "SGD", "MXN"],
    "€": ["EUR"],
    Euro: ["EUR"],
    EURO: ["EUR"],
    Eur: ["EUR"],
    euros: ["EUR"],
    "£": ["GBP"],
    "¥": ["JPY", "CNY"],
    "₹": ["INR"],
    "₩": ["KRW"],
    "₺": ["TRY"],
    "₪": ["ILS"],
    Rs: ["INR"],
    Rp: ["IDR"],
    RM: ["MYR"],
    Ft: ["HUF"],
    FT: ["HUF"],
    zł: ["PLN"],
    Kč: ["CZK"],
    lei: ["RON"],
    kr: ["SEK", "NOK", "DKK"],
  }),
]);

const LETTER = "[A-Za-zÀ-ž]";
const signsLike = (shape: RegExp): string =>
  [...SIGNS.keys()]
    .filter((sign) => shape.test(sign))
    .join("|")
    .replaceAll("$", "\\$");

/** The source of a pattern for any currency's sign or code. */
export const SIGN = `(?<!${LETTER})(?:(?:${signsLike(/^\p{L}+$/u)})(?!${LETTER})|${signsLike(/.\$/)})|${signsLike(/^.$/)}`;

const ANY_SIGN = new RegExp(SIGN, "gu");
const CURRENCY_LABEL = phrases("currency, *wahrung, devise, monnaie, valuta, moneda, divisa, penznem*, deviza*");
const TOTAL_LABEL = phrases("total*, totaal*, *summe, *betrag, due, fizetendo*, osszesen, payer, pagar, betalen");
const US_DOLLARS = /\bU\.?S\.? ?Dollars?\b/i;

export function findCurrency(rows: readonly Row[], origin: Origin): Finding<Currency> {
  const votes = rows.flatMap(votesIn);
  const named = new Set(votes.flatMap(({ options }) => (options.length === 1 ? options : [])));
  if (rows.some((row) => US_DOLLARS.test(row.text))) named.add("USD");
  const tally = new Map<Currency, { score: number; guessed: boolean }>();
  for (const { options, weight } of votes) {
    const known = options.find((code) => named.has(code)) ?? options.find((code) => code === origin.homeCurrency);
    const code = known ?? options[0] ?? "";
    // A dollar sign with nothing to say otherwise is the US dollar's; a crown has no such favourite.
    tally.set(code, { score: (tally.get(code)?.score ?? 0) + weight, guessed: !known && code !== "USD" });
  }
  const [best, second] = ranked([...tally].map(([code, vote]) => ({ code, ...vote })));
  if (!best) {
    return origin.homeCurrency ? { value: origin.homeCurrency } : { value: null, doubt: "No currency was found." };
  }
  if (best.guessed)
    return { value: best.code, doubt: `Several currencies share the sign used; ${best.code} is a guess.` };
  if (second && second.score >= best.score * 0.75)
    return { value: best.code, doubt: `Amounts are given in both ${best.code} and ${second.code}.` };
  return { value: best.code };
}

function votesIn(row: Row): { options: readonly Currency[]; weight: number }[] {
  return [...row.text.matchAll(ANY_SIGN)].flatMap(({ 0: sign, index }) => {
    const [before, after] = [row.text.slice(0, index), row.text.slice(index + sign.length)];
    const besideAmount = /\d {0,2}$/.test(before) || /^[ .):-]*(?:\d+[.,]\d|\d{1,4}(?![\d-]))/.test(after);
    // In running text or in a name, a few letters are more likely something else.
    const standsApart = /\P{L}/u.test(sign) || /(?:^|[([]| {2}|\b(?:in|en) )$/i.test(before);
    const labelled = CURRENCY_LABEL.test(row.plain) ? 10 : TOTAL_LABEL.test(row.plain) ? 3 : 0;
    const weight = labelled || (besideAmount ? 1 : standsApart ? 0.3 : 0);
    return weight > 0 ? { options: SIGNS.get(sign) ?? [], weight } : [];
  });
}
