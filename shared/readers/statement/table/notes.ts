import type { Currency, Decimal } from "../../../money/amount.ts";
import { fold } from "../../../values/fold.ts";
import { type DecimalMark, readAmounts } from "../../tables/amounts.ts";
import type { Row } from "../../tables/rows.ts";
import { asIban } from "../identifiers.ts";
import { isAmount, isDate, splitFlag, summaryOf } from "./cells.ts";
import { currencyIn } from "./currencies.ts";

const ACCOUNT_LABEL = /^(?:iban|account|konto|compte|numerodecompte|rekening|cuenta|conto|szamla|cislouctu)/;
const CURRENCY_LABEL = /currency|wahrung|devise|valuta|divisa|moneda|devizanem|waluta|^mena/;

/** The account that a title such as "Account: CH93 0076…" names. */
export function accountIn({ cells }: Row): string | null {
  const [label = "", ...values] = cells.flatMap((cell) => cell.split(":")).filter((part) => part.trim());
  if (!ACCOUNT_LABEL.test(fold(label)) || summaryOf([label])) return null;
  const parts = values.flatMap((value) => value.split("/")).map((value) => value.trim());
  return parts.map(asIban).find(Boolean) ?? parts.find((part) => /^\d[\d -]{5,}$/.test(part) && !isDate(part)) ?? null;
}

export function currencyOfNotes(notes: readonly Row[]): Currency | null {
  const labelled = notes.filter(({ cells }) => CURRENCY_LABEL.test(fold(cells[0] ?? "")) || summaryOf(cells));
  const [currency = null, rival] = new Set(labelled.flatMap(({ cells }) => currencyIn(cells.join(" ")) ?? []));
  return rival ? null : currency;
}

/** Null unless exactly one row states it: several are the subtotals of pages or months. */
export function statedBalance(
  notes: readonly Row[],
  end: "opening" | "closing",
  mark: DecimalMark | null,
): Decimal | null {
  const [row, rival] = notes.filter(({ cells }) => summaryOf(cells) === end);
  const text = row?.cells.findLast((cell) => isAmount(cell) && !isDate(cell));
  if (text === undefined || rival) return null;
  const { number, direction } = splitFlag(text);
  const { values, ambiguity } = readAmounts([{ line: 0, text: number }], mark ?? undefined);
  const [decimal] = values;
  if (!decimal || ambiguity) return null;
  return direction === -1 && !decimal.startsWith("-") ? `-${decimal}` : decimal;
}
