import { quoted } from "../wording.ts";
import { type Finding, ranked } from "./finding.ts";
import { phrases } from "./phrases.ts";
import { type Cell, cellBelow, cellsOf, cellsRightOf, type Row } from "./rows.ts";
import { datesIn } from "./written-dates.ts";

const CREDIT_NOTE = phrases(`credit note, credit memo, credit invoice, refund receipt, gutschrift*, stornorechnung*,
  rechnungskorrektur, korrekturrechnung, avoir, facture d'avoir, note de credit, creditnota*, creditfactuur*,
  factura rectificativa, nota de credito, nota de abono, factura de abono, jovairo*, sztorno*, storno*,
  ervenytelenito*, nota di credito`);
const INVOICE =
  phrases(`invoice, inv, taxinv, *rechnung, *rechnungs, facture, factuur, factura, szamla, fattura, fatura,
  credit note, credit memo, gutschrift, gutschrifts, avoir, creditnota, creditfactuur, rectificativa`);
const RECEIPT =
  phrases(`receipt, rcpt, bill, document, doc, slip, ticket, statement, beleg, bon, quittung, recu, kassabon,
  recibo, nyugta, bizonylat`);
const STAND_IN =
  phrases(`booking, order, transaction, trans, reference, ref, confirmation, check, chk, auftrags, bestell,
  commande, pedido`);
/** Labels of other numbers, and of other documents' numbers. */
const FOREIGN = phrases(`original, previous, your, customer, ihre, ursprung*, zur, zu, votre, sur, uw, eredeti,
  hivatkozott, bank*, against, for`);

const NUMBER_WORD = String.raw`(?:n[o0]|n\.?°|nr|nro|num|number|nummer|numero|id|#|sorszama?|szama?)(?![a-z])`;
const open = (pattern: RegExp): string => pattern.source.replaceAll("(?![a-z])", "");
const numbered = (noun: RegExp): RegExp =>
  new RegExp(
    String.raw`${open(noun)}[ .-]*(?:\(\w+\) )?(?:(?:simplificada|reference|ref) )?(?:${NUMBER_WORD}[ .]*)+|${NUMBER_WORD}[ .]*(?:de la |de |d'|of )?${noun.source}`,
  );

const LABELS: readonly (readonly [RegExp, number])[] = [
  [numbered(INVOICE), 6],
  [phrases("sorszam, sorszama"), 5.5],
  [numbered(RECEIPT), 4.5],
  [INVOICE, 4],
  [new RegExp(`^(?:${NUMBER_WORD}|our ref(?:erence)?)(?=[ .:]*(?:\\S+)?$)`), 2.5],
  [RECEIPT, 2],
  [numbered(STAND_IN), 1],
];
const LEAST_CERTAIN_SCORE = 1.2;
const TITLE_ROWS = 40;

export function findNumber(rows: readonly Row[]): Finding<string> {
  const [best] = ranked(cellsOf(rows).flatMap((cell) => candidatesAt(rows, cell)));
  if (!best) return { value: null };
  if (best.score >= LEAST_CERTAIN_SCORE) return { value: best.value };
  return { value: best.value, doubt: `No invoice number was found, so the reference ${quoted(best.value)} was taken.` };
}

/** Only a title counts: small print speaks of credit notes too. */
export function isCreditNote(rows: readonly Row[]): boolean {
  return cellsOf(rows.slice(0, TITLE_ROWS)).some((cell) => {
    const match = CREDIT_NOTE.exec(cell.plain);
    return match !== null && match.index <= 2 && cell.text.length <= 60 && !/\d[.,]\d\d\D{0,4}$/.test(cell.row.text);
  });
}

export function namesItself(rows: readonly Row[]): boolean {
  return rows.some((row) => INVOICE.test(row.plain) || RECEIPT.test(row.plain));
}

function candidatesAt(rows: readonly Row[], cell: Cell): { value: string; score: number }[] {
  return LABELS.flatMap(([label, strength]) => {
    const match = label.exec(cell.plain);
    if (!match) return [];
    const rest = cell.text.slice(match.index + match[0].length);
    const foreign = FOREIGN.test(cell.plain.slice(0, match.index));
    const score = strength - (foreign ? 4 : 0) - Math.min(0.9, cell.row.index / 100);
    if (/[\p{L}\d]/u.test(rest)) {
      // "INV-2024-7" is a number, not a label and a number.
      const joined = /^[-/_]?\d/.test(rest) && /^inv$/.test(match[0]);
      const value = numberAtStartOf(joined ? cell.text.slice(match.index) : rest);
      return value ? { value, score: joined ? score - 1 : score } : [];
    }
    const right = cellsRightOf(cell).find((other) => /[\p{L}\d]/u.test(other.text));
    return [right, cellBelow(rows, cell)].flatMap((other, place) => {
      const value = other && numberAtStartOf(other.text);
      // Beside a bare title, a street address also starts with a number.
      const whole = value && other.text.replace(/^\W+/, "").length <= value.length + 1;
      return value && (whole || strength > 4) ? { value, score: score - 0.2 - place * 0.2 } : [];
    });
  });
}

function numberAtStartOf(text: string): string | null {
  const rest = text.replace(/^[\s:.#°-]+/, "");
  const pattern =
    /^(?:[A-Z]{1,4} (?=\d))?[\p{L}\d][\p{L}\d_./-]*(?:(?: [/-] |(?<=[/-]) |(?<=\d) (?=[\d ]+$))[A-Z\d][\w./-]*)*/u;
  const value = pattern.exec(rest)?.[0].replace(/[./-]+$/, "");
  if (!value || !/\d/.test(value) || /^\d+[.,]\d\d(?!\S)|^\d+:\d\d/.test(rest)) return null;
  return datesIn(rest).some(({ start, end }) => start === 0 && end >= value.length) ? null : value;
}
