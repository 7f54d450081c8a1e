import { fold } from "../../../values/fold.ts";
import { readAmounts } from "../../tables/amounts.ts";
import { readDates } from "../../tables/dates.ts";

/** -1 for money out. */
export type Direction = -1 | 1;

const OUT = `d dr db dbit debit debet debito s soll af out outflow withdrawal expense belastung ausgabe ausgang cargo
  debe dare addebito t terheles kiadas obciazenie 支出 -`.split(/\s+/);
const IN = `c cr crdt credit kredit k credito h haben bij in inflow deposit income gutschrift einnahme eingang abono
  haber avere accredito j jovairas bevetel uznanie 收入 +`.split(/\s+/);

const UNBOOKED =
  /^(?:pending|reverted|declined|failed|cancell?ed|denied|rejected|(?:umsatz)?vorgemerkt|ausstehend|enattente|pendiente|reservert|reserverat|fuggoben)$/;
const OPENING =
  /^(?:(?:opening|beginning|starting|previous|initial)balance|(?:balance)?broughtforward|anfangssaldo|anfangsbestand|eroffnungssaldo|alter(?:kontostand|saldo)|saldovortrag|beginsaldo|solde(?:initial|precedent)|anciensolde|saldo(?:inicial|iniziale|anterior|poczatkowe)|nyitoegyenleg|pocatecnizustatek|ingaendesaldo)/;
const CLOSING =
  /^(?:(?:closing|ending|final|new)balance|(?:balance)?carriedforward|endsaldo|endbestand|schlusssaldo|neuer(?:kontostand|saldo)|eindsaldo|soldefinal|nouveausolde|saldo(?:finale?|koncowe)|zaroegyenleg|konecnyzustatek|utgaendesaldo)/;
const BALANCE = /^(?:balance|saldo|solde|kontostand|egyenleg)/;
const LABEL_END = /^(?:asof|asat|on|am|vom|per|zum|au|al|op)?\d*(?:eur|usd|gbp|chf)?$/;
const TOTAL =
  /^(?:(?:grand|sub)?tota(?:l|al|ux)|sum(?:me|ma|a)?$|summe|gesamt|zwischensumme|osszesen|celkem|razem|итого)/;

/** No date or label is longer, and the patterns for them are slow on a long text. */
const MAX_LABEL_CHARS = 100;

export function directionOf(flag: string): Direction | null {
  const word = fold(flag);
  return OUT.includes(word) ? -1 : IN.includes(word) ? 1 : null;
}

/** "12.50 DR" and "12,50 S" carry their flag with them, and a lone dash stands for no amount. */
export function splitFlag(text: string): { number: string; direction: Direction | null } {
  if (/^(?:[\p{Pd}/]{1,3}|n\/a)$/iu.test(text)) return { number: "", direction: null };
  const flag = /(?<=[\d\s])(?:CR|DR|DB|[CDSH]|Af|Bij)\.?$|^(?:CR|DR)(?= ?\d)/i.exec(text)?.[0];
  if (!flag) return { number: text, direction: null };
  return {
    number: (text.endsWith(flag) ? text.slice(0, -flag.length) : text.slice(2)).trim(),
    direction: directionOf(flag),
  };
}

export function isAmount(text: string): boolean {
  return /\d/.test(text) && readAmounts([{ line: 0, text: splitFlag(text).number }]).unreadable.length === 0;
}

/** In a column that is headed as dates, where even a bare number may be one. */
export function mayBeDate(text: string): boolean {
  return /\d/.test(text) && readDates([{ line: 0, text }]).unreadable.length === 0;
}

/** By its looks alone, so neither a text that mentions a date nor a number that could be read as one. */
export function isDate(text: string): boolean {
  if (text.length > MAX_LABEL_CHARS) return false;
  if (isAmount(text)) return /^(?:(?:19|20)\d{6}(?:\d{6})?|\d{4}20\d\d)$/.test(text) && mayBeDate(text);
  return (
    /^(?:\p{L}{2,10}[.,]? ?){0,2}\d/u.test(text) && !/\p{L}{3}.*\p{L}{3}.* \p{L}{4}/u.test(text) && mayBeDate(text)
  );
}

export function isUnbooked(status: string): boolean {
  return UNBOOKED.test(fold(status));
}

export type Summary = "opening" | "closing" | "balance" | "total";

/** A balance's label must fill its cell, but for a date: "New Balance Store" is a shop. */
export function summaryOf(cells: readonly string[]): Summary | null {
  const words = cells.filter((cell) => /^[^\d]{3}/.test(cell)).map((cell) => fold(cell.slice(0, MAX_LABEL_CHARS)));
  const has = (label: RegExp): boolean =>
    words.some((word) => label.test(word) && LABEL_END.test(word.replace(label, "")));
  if (has(OPENING)) return "opening";
  if (has(CLOSING)) return "closing";
  if (has(BALANCE)) return "balance";
  return words.some((word) => TOTAL.test(word)) ? "total" : null;
}

export function mostly<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return items.filter(test).length > items.length / 2;
}
