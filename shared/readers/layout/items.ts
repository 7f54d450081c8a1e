import type { Amount, Decimal } from "../../money/amount.ts";
import { parseDecimal, percentOf } from "../../money/decimal.ts";
import { SIGN } from "./currency.ts";
import { type Figure, ratesIn } from "./figures.ts";
import { heightOf } from "./page.ts";
import { letterCount, phrases } from "./phrases.ts";
import type { Role } from "./roles.ts";
import type { Row } from "./rows.ts";

export interface Item {
  kind: "item" | "allowance" | "charge";
  description: string;
  quantity: Decimal | null;
  /** With or without tax, as the sum that the items were matched to. */
  amount: Amount;
  /** The percentages in its row: a tax rate, or a discount. */
  rates: Decimal[];
}

const COLUMN_HEADINGS =
  phrases(`description, desc, item, qty, quantity, price, amount, beschreibung, bezeichnung, menge,
  *preis, designation, quantite, prix, omschrijving, aantal, prijs, descripcion, concepto, cantidad, precio, megnevezes,
  mennyiseg, egysegar`);
const ITEM_ROLES: readonly (Role | undefined)[] = [undefined, "discount", "charge"];
const TRAILING_NUMBERS = new RegExp(
  `(?:(?:^| )(?:(?:${SIGN}) ?)?-?\\d+[.,]\\d{2,4}.{0,5}| \\d+ ?[xX×@]| (?:${SIGN}))+$`,
  "u",
);
const MIN_DESCRIPTION_LETTERS = 4;
/** Keeps any quantity times any price within what an amount can hold. */
const MAX_PRICE = 10 ** 9;
/** A table's amount is its last column, or comes before its tax and gross columns. */
const COLUMNS_FROM_RIGHT = [1, 2, 3];

/** The longest run of rows whose amounts add up to `sum` exactly. */
export function findItems(rows: readonly Row[], figures: readonly Figure[], sum: Amount): Item[] | null {
  const byRow = new Map<Row, Figure[]>();
  for (const figure of figures) byRow.set(figure.cell.row, [...(byRow.get(figure.cell.row) ?? []), figure]);
  const candidates = [...byRow.values()].filter((own) => own.every(mayBeItem));
  for (const column of COLUMNS_FROM_RIGHT) {
    const all = candidates.flatMap((own) => own.at(-column) ?? []);
    const run = runAddingUpTo(all, sum) ?? runAddingUpTo(inMainColumn(all), sum);
    if (run) return run.map((figure) => toItem(rows, byRow, figure, namesFollow(rows, run)));
  }
  return null;
}

function mayBeItem({ role, label, inTable, cell }: Figure): boolean {
  // Its role, if any, is only its column's heading.
  if (label === "") return true;
  // A row of many columns is an item even if its description says "tax" or "total".
  if (inTable && cell.row.cells.length > 3 && letterCount(label) > 14) return true;
  return ITEM_ROLES.includes(role) || (role === "paid" && inTable);
}

function signed({ role, amount, size }: Figure): Amount {
  return role === "discount" && amount > 0 ? -size : amount;
}

function runAddingUpTo(figures: readonly Figure[], sum: Amount): Figure[] | null {
  const firstAt = new Map([[0, 0]]);
  let running = 0;
  let best: Figure[] | null = null;
  for (const [index, figure] of figures.entries()) {
    running += signed(figure);
    const start = firstAt.get(running - sum);
    if (start !== undefined && index + 1 - start > (best?.length ?? 0)) best = figures.slice(start, index + 1);
    if (!firstAt.has(running)) firstAt.set(running, index + 1);
  }
  return (
    best?.filter(({ size, role, label, cell }) => size > 0 || (!role && label !== "" && cell.row.cells.length > 2)) ??
    null
  );
}

function inMainColumn(figures: readonly Figure[]): Figure[] {
  const edge = figures.reduce((most, { cell }) => Math.max(most, cell.right), Number.NEGATIVE_INFINITY);
  return figures.filter(({ cell }) => edge - cell.right < 3 * heightOf(cell));
}

/** Tills print an item's name on the row before its amount, or after. The row under the headings tells which. */
function namesFollow(rows: readonly Row[], run: readonly Figure[]): boolean {
  const before = rows[(run[0]?.cell.row.index ?? 0) - 1];
  return !before || (!/\d/.test(before.text) && (before.cells.length > 2 || COLUMN_HEADINGS.test(before.plain)));
}

function toItem(rows: readonly Row[], byRow: ReadonlyMap<Row, Figure[]>, figure: Figure, follow: boolean): Item {
  const { row } = figure.cell;
  const nearby = [0, 1, 2].map((step) => rows[row.index + (follow ? step : -step)]);
  const names = nearby.map((other) => (other && (other === row || !byRow.has(other)) ? wordingOf(other) : ""));
  const adjusts = !figure.inTable && row.cells.length <= 3;
  return {
    kind: adjusts && figure.role === "discount" ? "allowance" : adjusts && figure.role === "charge" ? "charge" : "item",
    description: names.find(isDescription) ?? names[0] ?? "",
    quantity: quantityIn(row, byRow.get(row) ?? [], figure),
    amount: signed(figure),
    rates: ratesIn(row.text),
  };
}

/** A few capitals are a tax code or a unit. */
function isDescription(text: string): boolean {
  return letterCount(text) >= MIN_DESCRIPTION_LETTERS || /^\p{Lu}\p{Ll}{2}/u.test(text);
}

function wordingOf(row: Row): string {
  const texts = row.cells.map(({ text }) =>
    text
      .replace(TRAILING_NUMBERS, "")
      .replace(/^\(.*\)$/, "")
      .trim(),
  );
  return texts.reduce((a, b) => (letterCount(b) > letterCount(a) ? b : a), "");
}

/** A number in the row that, times a price in the row, gives the amount. */
function quantityIn(row: Row, figures: readonly Figure[], amount: Figure): Decimal | null {
  const numbers = [...row.text.matchAll(/(?<![\d.,/-])\d{1,5}(?:[.,]\d{1,3})?(?![\d.,/-]| ?%)/g)].flatMap(
    ([number]) => parseDecimal(number.replace(",", ".")) ?? [],
  );
  const prices = figures.filter((figure) => figure !== amount && figure.size > 0 && figure.size < MAX_PRICE);
  const fits = (quantity: Decimal, price: Figure): boolean =>
    !price.cell.text.replace(",", ".").startsWith(`${quantity}.00`) &&
    percentOf(price.size * 100, quantity) === amount.size;
  return numbers.find((quantity) => quantity !== "0" && prices.some((price) => fits(quantity, price))) ?? null;
}
