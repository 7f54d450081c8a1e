import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { fold } from "../../../values/fold.ts";
import { groupBy } from "../../../values/groups.ts";
import type { Row } from "../../tables/rows.ts";
import { MAX_COLUMNS } from "../layout.ts";
import { isAmount, isDate, summaryOf } from "./cells.ts";
import { claimsOf } from "./headings.ts";

/** A table of payments. `headings` is null if it has no header. */
export type Grid = { titles: Row[]; headings: string[] | null; rows: Row[]; width: number };

const SAMPLE_ROWS = 200;
const MAX_HEADING_CHARS = 100;
const SIGNATURE_CHARS = 32;

/** Null unless the rows have a statement's header, or dates with amounts beside them. */
export function findGrid(written: readonly Row[]): Grid | null {
  const rows = written.map(({ line, cells }) => ({ line, cells: cells.map(unguard) }));
  const head = rows.slice(0, SAMPLE_ROWS).filter((row) => row.cells.length <= MAX_COLUMNS);
  const scores = head.map(headerScore);
  const best = Math.max(0, ...scores);
  const named = best > 0 ? head[scores.indexOf(best)] : undefined;
  if (named) return gridUnder(rows, named);

  const payments = head.filter(looksLikePayment);
  const byDateColumn = [...groupBy(payments, (row) => row.cells.findIndex(isDate)).values()];
  const [usual] = byDateColumn.sort((a, b) => b.length - a.length);
  if (!usual) return null;
  const start = rows.indexOf(usual[0]);
  const width = Math.max(...usual.map((row) => row.cells.length));
  const above = rows[start - 1];
  if (above && isUnknownHeader(above, usual[0])) return gridUnder(rows, above);
  // Rows above the first payment may be faulty payments, which must be reported, so they stay in the table.
  return { titles: [], headings: null, rows, width };
}

/** Rows that show what each column holds. */
export function samplesOf(grid: Grid): Row[] {
  const head = grid.rows.slice(0, SAMPLE_ROWS);
  const payments = head.filter(looksLikePayment);
  return payments.length > 0 ? payments : head.filter((row) => summaryOf(row.cells) === null);
}

/** Signs of a second table, whose rows are either not read or read under the wrong headings. */
export function strayRows(grid: Grid, notes: readonly Row[]): string[] {
  const hasCents = (cell: string): boolean => /[.,]\d\d(?!\d)/.test(cell) && isAmount(cell);
  const payment = grid.titles.find(
    (row) => looksLikePayment(row) && row.cells.some(hasCents) && row.cells.filter(Boolean).length > 2,
  );
  const header = notes.slice(0, SAMPLE_ROWS).find((row) => headerScore(row) > 0);
  return [
    ...(payment ? [`Left out line ${payment.line} and the other rows above the header, which may be payments.`] : []),
    ...(header ? [`Line ${header.line} begins a table with other columns. Import that as a file of its own.`] : []),
  ];
}

export function signatureOf(grid: Grid): string {
  const shape = grid.headings?.map(fold) ?? [grid.width, samplesOf(grid)[0]?.cells.findIndex(isDate)];
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(shape)))).slice(0, SIGNATURE_CHARS);
}

function gridUnder(rows: readonly Row[], header: Row): Grid {
  const start = rows.indexOf(header);
  const isRepeat = (row: Row): boolean => header.cells.every((heading, index) => heading === (row.cells[index] ?? ""));
  return {
    titles: rows.slice(0, start),
    headings: header.cells,
    rows: rows.slice(start + 1).filter((row) => !isRepeat(row)),
    width: header.cells.length,
  };
}

function headerScore({ cells }: Row): number {
  if (cells.some((cell) => isDate(cell) || (isAmount(cell) && /[.,]/.test(cell)))) return 0;
  const claims = cells.map((cell) => (cell.length > MAX_HEADING_CHARS ? [] : claimsOf(cell).map(({ role }) => role)));
  const dateColumn = claims.findIndex((roles) => roles.includes("date") || roles.includes("valueDate"));
  const hasMoney = claims.some(
    (roles, index) => index !== dateColumn && roles.some((role) => ["amount", "debit", "credit"].includes(role)),
  );
  return dateColumn >= 0 && hasMoney ? claims.filter((roles) => roles.length > 0).length : 0;
}

function looksLikePayment({ cells }: Row): boolean {
  const date = cells.findIndex(isDate);
  const summary = summaryOf(cells);
  return (
    date >= 0 && cells.some((cell, index) => index !== date && isAmount(cell)) && (!summary || summary === "total")
  );
}

function isUnknownHeader({ cells }: Row, payment: Row): boolean {
  const filled = cells.filter(Boolean);
  const isWords = filled.every((cell) => !isDate(cell) && !isAmount(cell));
  return isWords && cells.length <= MAX_COLUMNS && filled.length >= payment.cells.filter(Boolean).length;
}

/** Banks write ="0123" or '0123' to keep a spreadsheet from taking a cell for a number. */
function unguard(cell: string): string {
  return cell.replace(/^="(.*)"$|^'(.*)'$/, "$1$2").trim();
}
