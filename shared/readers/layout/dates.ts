import type { Currency } from "../../money/amount.ts";
import type { BusinessDate } from "../../values/date.ts";
import { quoted } from "../wording.ts";
import { type Finding, ranked } from "./finding.ts";
import { type Origin, US_ADDRESS } from "./origin.ts";
import { asLabel, firstMatch, letterCount, phrases } from "./phrases.ts";
import { type Cell, cellAbove, cellsOf, type Row } from "./rows.ts";
import { datesIn, type WrittenDate } from "./written-dates.ts";

type Meaning = "issue" | "delivery" | "due" | "other" | "dated";
type Order = "dayFirst" | "monthFirst" | "yearFirst";

const MEANINGS: readonly (readonly [RegExp, Meaning])[] = [
  [
    phrases(`invoice date, date of invoice, issue date, date of issue, date issued, issued, bill date, billing date,
      receipt date, credit note date, document date, tax point, rechnungsdatum, belegdatum, ausstellungsdatum,
      gutschriftsdatum, date de facture, date de la facture, date facture, date de facturation, emission, emise le,
      factuurdatum, fecha de factura, fecha factura, fecha de la factura, emision, expedicion, szamla kelte, kiallitas*,
      data fattura`),
    "issue",
  ],
  [
    phrases(`due, pay by, payable by, *fallig*, zahlbar, zahlungsziel, bis zum, echeance, limite, avant le, verval*,
      uiterlijk, betalen voor, vencimiento, vence, hatarido*, esedekes*, scadenza`),
    "due",
  ],
  [
    phrases(`delivery, delivered, supply, ship date, shipped, service date, lieferdatum, leistungsdatum, liefertermin,
      livraison, prestation, leverdatum, leveringsdatum, afleverdatum, entrega, operacion, teljesites*`),
    "delivery",
  ],
  [
    phrases(`order date, ordered, date of order, expir*, exp, valid*, until, period*, from, since, check in, check out,
      arrival, departure, birth, printed, next, *bestell*, auftrag*, *zeitraum, gultig, lieferschein*, commande,
      orderdatum, pedido, *rendeles*, idoszak`),
    "other",
  ],
  [
    phrases("date, dated, dt, datum, vom, fecha, kelt*, data, tarikh, le, du, den, invoice, *rechnung, facture"),
    "dated",
  ],
];

const TITLE_WITH_DATE =
  /^(?:\w*rechnung|gutschrift|invoice|facture|factuur|factura)(?: \(\w+\))?(?: \S{1,3})? \S*\d\S* (?:vo[mn]|of|dated|du|van|del?)$/;

const ISSUE_SCORES: Record<Meaning, number> = { issue: 6, dated: 3, delivery: -2, due: -4, other: -2 };
const TIME_SCORE = 2;
const CLEAR_LEAD = 0.5;
/** Either order is in everyday use where these are paid. */
const MIXED_ORDER_CURRENCIES = ["CAD", "PHP", "JPY", "CNY", "KRW", "TWD"];

interface Mention {
  written: WrittenDate;
  cell: Cell;
  meaning: Meaning | undefined;
}

export type Dates = Record<"issueDate" | "deliveryDate" | "dueDate", Finding<BusinessDate>>;

export function findDates(rows: readonly Row[], origin: Origin, currency: Currency | null): Dates {
  const mentions = cellsOf(rows).flatMap((cell) => mentionsIn(rows, cell));
  const { order, sure } = orderOf(rows, mentions, origin, currency);
  const dateOf = ({ written }: Mention): BusinessDate | null =>
    written[order] ?? written.dayFirst ?? written.monthFirst;
  const finding = (mention: Mention | undefined): Finding<BusinessDate> => {
    if (!mention) return { value: null };
    const { dayFirst, monthFirst, start, end } = mention.written;
    if (sure || !dayFirst || !monthFirst || dayFirst === monthFirst) return { value: dateOf(mention) };
    const doubt = `The date ${quoted(mention.cell.text.slice(start, end))} can be read as ${dayFirst} or ${monthFirst}.`;
    return { value: dateOf(mention), doubt };
  };

  const candidates = ranked(mentions.map((mention) => ({ ...mention, score: issueScore(mention, rows.length) })));
  const [best] = candidates;
  const rival = best && candidates.find((other) => dateOf(other) !== dateOf(best));
  const issueDate = finding(best);
  if (!best) issueDate.doubt = "No date was found.";
  else if (best.score < -1) issueDate.doubt ??= `No date of issue was found, so ${issueDate.value} was taken.`;
  else if (rival && best.score - rival.score < CLEAR_LEAD && best.meaning !== "issue")
    issueDate.doubt ??= `The date of issue may be ${issueDate.value} or ${dateOf(rival)}.`;
  return {
    issueDate,
    deliveryDate: finding(mentions.find(({ meaning }) => meaning === "delivery")),
    dueDate: finding(mentions.find(({ meaning }) => meaning === "due")),
  };
}

function mentionsIn(rows: readonly Row[], cell: Cell): Mention[] {
  return datesIn(cell.text).map((written, index, all) => {
    const meaningOf = (text = ""): Meaning | undefined => firstMatch(MEANINGS, asLabel(text, cell.scanned));
    const before = cell.text.slice(all[index - 1]?.end ?? 0, written.start);
    if (all.length > 1 && /^\W*(?:to|bis|au|al|tot|t\/m)?\W*$/.test(cell.text.slice(all[0]?.end, all[1]?.start)))
      return { written, cell, meaning: "other" };
    if (TITLE_WITH_DATE.test(asLabel(before, cell.scanned))) return { written, cell, meaning: "issue" };
    if (letterCount(before) > 1) return { written, cell, meaning: meaningOf(before) };
    const labels = [cell.row.cells[cell.row.cells.indexOf(cell) - 1], cellAbove(rows, cell)];
    const [left, above] = labels.map((label) => (datesIn(label?.text ?? "").length ? undefined : label?.text));
    return { written, cell, meaning: meaningOf(left) ?? meaningOf(above) };
  });
}

function issueScore({ written, cell, meaning }: Mention, rowCount: number): number {
  const timed = /\d:\d\d/.test(cell.row.text);
  const inCode =
    /[\p{L}\d][-/.]?$/u.test(cell.text.slice(0, written.start)) || /^[-/.]\d/.test(cell.text.slice(written.end));
  const amongItems = /\d[.,]\d\d$/.test(cell.row.text) && cell.row.cells.at(-1) !== cell;
  const penalty = (inCode && !meaning ? 2 : 0) + (amongItems && meaning !== "issue" ? 1.5 : 0);
  return (meaning ? ISSUE_SCORES[meaning] : 0) + (timed ? TIME_SCORE : 0) - penalty - cell.row.index / rowCount;
}

/** Other dates on the page are the best evidence; then its language, its currency and its addresses. */
function orderOf(
  rows: readonly Row[],
  mentions: readonly Mention[],
  origin: Origin,
  currency: Currency | null,
): { order: Order; sure: boolean } {
  const numeric = mentions.map(({ written }) => written).filter(({ separator }) => separator);
  if (origin.language === "hu" && numeric.every(({ yearFirst }) => yearFirst))
    return { order: "yearFirst", sure: true };
  const spelledOut = new Set(mentions.flatMap(({ written }) => (written.separator ? [] : written.dayFirst)));
  const proves = (own: Order, other: Order): boolean =>
    numeric.some((date) => date[own] !== date[other] && (!date[other] || (date[own] && spelledOut.has(date[own]))));
  const [dayFirst, monthFirst] = [proves("dayFirst", "monthFirst"), proves("monthFirst", "dayFirst")];
  if (dayFirst !== monthFirst) return { order: dayFirst ? "dayFirst" : "monthFirst", sure: true };
  if (origin.language !== "en") return { order: "dayFirst", sure: true };
  const american = rows.some((row) => US_ADDRESS.test(row.text));
  if (currency === "USD") {
    const dotted = numeric.every(({ separator }) => separator === ".");
    if (american) return { order: "monthFirst", sure: origin.homeCurrency === "USD" && !dotted };
    return { order: dotted || origin.homeCurrency ? "dayFirst" : "monthFirst", sure: dotted };
  }
  return { order: "dayFirst", sure: currency !== null && !american && !MIXED_ORDER_CURRENCIES.includes(currency) };
}
