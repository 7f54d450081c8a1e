import type { Currency } from "../../money/amount.ts";
import { firstMatch, phrases } from "./phrases.ts";
import type { Row } from "./rows.ts";

export type Language = "en" | "de" | "fr" | "nl" | "es" | "hu" | "it" | "pt";

/** What the page gives away of where it was written. */
export interface Origin {
  language: Language;
  /** The currency of the country that its ids and addresses point to. */
  homeCurrency: Currency | null;
}

const COMMON_WORDS: readonly (readonly [Language, string])[] = [
  ["en", "invoice receipt amount the you your due tax cash change quantity qty price payment thank and"],
  ["de", "rechnung mwst ust betrag summe und der die fur menge vielen gesamt rechnungsdatum ruckgeld steuer bitte"],
  ["fr", "facture tva ttc ht montant du et les quantite prix merci paiement echeance especes rue"],
  ["nl", "factuur btw totaal bedrag het een aantal prijs factuurdatum kvk voor uw bedankt omschrijving"],
  ["es", "factura fecha importe cantidad precio nif cif gracias imponible pago efectivo calle por"],
  ["hu", "szamla afa osszesen fizetendo adoszam vevo elado kelte nyugta mennyiseg utca keszpenz"],
  ["it", "fattura totale importo imponibile prezzo partita scadenza grazie della"],
  ["pt", "fatura contribuinte quantidade preco obrigado pagamento vencimento"],
];

const US_STATES =
  "A[KLRZ]|C[AOT]|D[CE]|FL|GA|HI|I[ADLN]|K[SY]|LA|M[ADEINOST]|N[CDEHJMVY]|O[HKR]|PA|RI|S[CD]|T[NX]|UT|V[AT]|W[AIVY]";
export const US_ADDRESS = new RegExp(`[A-Za-z],? (?:${US_STATES}),? \\d{5}(?:-\\d{4})?\\b`);

/** Matched against the text as printed. Registration numbers come first: an address may be the buyer's. */
const HOME_CURRENCIES: readonly (readonly [RegExp, Currency])[] = [
  [/\bABN\b/, "AUD"],
  [/\b(?:HST|TVQ|QST)\b/, "CAD"],
  [/\bUEN\b/, "SGD"],
  [/\bGSTIN\b/, "INR"],
  [/\bRFC\b/, "MXN"],
  [/\bCHE-?\d{3}/, "CHF"],
  [/\b\d{8}-[1-5]-\d{2}\b/, "HUF"],
  [/\b(?:ATU|BE|DE|ES[A-Z]?|FI|FR|IE|IT|LU|NL|PT) ?\d{3} ?\d{3} ?\d{2}|\b(?:SIRET|KvK|HRB)\b/, "EUR"],
  [/\bGB ?\d{3} ?\d{4} ?\d{2}\b/, "GBP"],
  [/\bSDN\.? ?BHD\b|\bMalaysia\b/i, "MYR"],
  [US_ADDRESS, "USD"],
  [/\bPty\.? Ltd|\bAustralia\b/i, "AUD"],
  [/\bPte\.? Ltd|\bSingapore\b/i, "SGD"],
  [/\bCanada\b/i, "CAD"],
  [/\bNew Zealand\b/i, "NZD"],
  [/\bUnited Kingdom\b|\b[A-Z]{1,2}\d[A-Z\d]? \d[ABD-HJLNP-UW-Z]{2}$/m, "GBP"],
];

const EURO_WORDING = phrases("siret, kvk, hrb, btw, ust id*, amtsgericht, cif, partita iva");

export function originOf(rows: readonly Row[]): Origin {
  const wording = rows.map((row) => row.plain).join("\n");
  const words = new Set(wording.split(/[^a-z]+/));
  const [best] = COMMON_WORDS.map(([language, list]) => ({
    language,
    hits: list.split(" ").filter((word) => words.has(word)).length,
  })).sort((a, b) => b.hits - a.hits);
  const language = best?.language ?? "en";
  const stated = firstMatch(HOME_CURRENCIES, rows.map((row) => row.text).join("\n"));
  return { language, homeCurrency: stated ?? (language === "hu" ? "HUF" : EURO_WORDING.test(wording) ? "EUR" : null) };
}
