import type { Amount, Decimal } from "../../money/amount.ts";
import { parseDecimal } from "../../money/decimal.ts";
import { SIGN } from "./currency.ts";
import { asLabel, letterCount } from "./phrases.ts";
import { type Role, roleOf } from "./roles.ts";
import { type Cell, cellAbove, type Row } from "./rows.ts";
import { amountsIn, mendDigits, type WrittenAmount } from "./written-amounts.ts";
import { withoutDates } from "./written-dates.ts";

/** An amount on the page, with what its surroundings say of it. */
export interface Figure {
  amount: Amount;
  /** Without the sign, which tills and invoices give to payments and discounts as they please. */
  size: Amount;
  /** The words to its left. */
  label: string;
  role: Role | undefined;
  /** The role comes from a column's heading, or from a label that several amounts share. */
  inTable: boolean;
  cell: Cell;
}

const SIGNS = new RegExp(SIGN, "gu");
const MIN_LABEL_LETTERS = 2;
/** Longer wording is a sentence or an item's description, whatever words it holds. */
const MAX_LABEL_WORDS = 9;
const MAX_TABLE_ROWS = 4;

/** `wholeUnits` is for a page that writes its amounts without decimals. */
export function findFigures(rows: readonly Row[], decimals: number, wholeUnits: boolean): Figure[] {
  return rows.flatMap((row) => {
    const figures = figuresIn(row, decimals, wholeUnits);
    return figures.map((figure) => {
      const sharing = figures.filter((other) => other.label === figure.label).length > 1;
      if (figure.label === "") return { ...figure, ...headingOf(rows, figure.cell) };
      if (!sharing || !figure.role) return figure;
      // In "VAT 20% on 100.00  20.00", the label belongs to the last amount.
      const last = figures.findLast((other) => other.label === figure.label) === figure;
      const heading = headingOf(rows, figure.cell).role;
      const role = heading === "net" || heading === "tax" ? heading : last ? figure.role : undefined;
      return { ...figure, role, inTable: true };
    });
  });
}

/** The percentages in a text. */
export function ratesIn(text: string): Decimal[] {
  return [...text.matchAll(/(?<![\d.,])(\d{1,2}(?:[.,]\d{1,3})?) ?%/g)].flatMap(
    ([, rate = ""]) => parseDecimal(rate.replace(",", ".")) ?? [],
  );
}

function figuresIn(row: Row, decimals: number, wholeUnits: boolean): Figure[] {
  const figures: Figure[] = [];
  let label = "";
  for (const cell of row.cells) {
    const text = withoutDates(cell.scanned ? mendDigits(cell.text) : cell.text);
    let read = 0;
    const takeLabel = (end: number): void => {
      const words = text.slice(read, end).replace(SIGNS, " ").trim();
      if (letterCount(words) < MIN_LABEL_LETTERS) return;
      // A label may be in pieces ("Total" "incl. VAT"), but the column of text beside it is no part of it.
      const continues = figures.at(-1)?.label !== label && (!roleIn(words, cell) || /^[(a-z]/.test(words));
      label = continues ? `${label} ${words}`.trim() : words;
    };
    for (const written of amountsIn(text, decimals)) {
      if (!written.marked && !(wholeUnits && endsCell(text, written))) continue;
      takeLabel(written.start);
      read = written.end;
      const { amount } = written;
      figures.push({ amount, size: Math.abs(amount), label, role: roleIn(label, cell), inTable: false, cell });
    }
    if (read === 0) takeLabel(text.length);
  }
  return figures;
}

function endsCell(text: string, { start, end }: WrittenAmount): boolean {
  return end === text.length && /^$|[ :]$/.test(text.slice(0, start));
}

function roleIn(label: string, cell: Cell): Role | undefined {
  return label.split(/\s+/).length > MAX_LABEL_WORDS ? undefined : roleOf(asLabel(label, cell.scanned));
}

function headingOf(rows: readonly Row[], cell: Cell): Pick<Figure, "role" | "inTable"> {
  let above = cellAbove(rows, cell);
  for (let step = 1; above && step < MAX_TABLE_ROWS && isNumber(above); step += 1) above = cellAbove(rows, above);
  if (!above || isNumber(above)) return { role: undefined, inTable: false };
  // One label over one amount is as good as a label beside it.
  const alone = above.row.index === cell.row.index - 1 && cell.row.cells.length === 1;
  return { role: roleIn(above.text.replace(SIGNS, " "), above), inTable: !alone };
}

function isNumber({ text }: Cell): boolean {
  return /\d[.,]\d|^[\d ]+\D{0,4}$/.test(text);
}
