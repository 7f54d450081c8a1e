import type { Decimal } from "../../../money/amount.ts";
import type { BusinessDate } from "../../../values/date.ts";
import { count } from "../../../values/text.ts";
import type { Row } from "../../tables/rows.ts";
import { quoted } from "../../wording.ts";
import type { ColumnRole } from "../layout.ts";
import { isAmount, isDate, isUnbooked, type Summary, summaryOf } from "./cells.ts";

export const MONEY_ROLES = ["amount", "debit", "credit", "fee", "balance"] as const;
export type MoneyRole = (typeof MONEY_ROLES)[number];
const MOVEMENTS = ["amount", "debit", "credit"] as const;

/** A row with its dates and figures read. A figure is missing if its cell is empty, and null if it is unreadable. */
export type ReadRow = Row & {
  text(role: ColumnRole): string;
  date: BusinessDate | null;
  valueDate: BusinessDate | null;
  figures: Partial<Record<MoneyRole, Decimal | null>>;
};

export type PaymentRow = ReadRow & { date: BusinessDate; continued: string[] };

export type SortedRows = {
  payments: PaymentRow[];
  /** Titles, totals, balances and remarks. */
  notes: Row[];
  /** One for each row that may be a payment and cannot be read. */
  faults: string[];
  warnings: string[];
};

/** Every row becomes a payment or part of one, or is a note with no payment in it, or is reported. */
export function sortRows(rows: readonly ReadRow[], roles: readonly ColumnRole[]): SortedRows {
  const sorted: SortedRows = { payments: [], notes: [], faults: [], warnings: [] };
  const unbooked: number[] = [];
  for (const row of rows) {
    const previous = sorted.payments.at(-1);
    const figures = MOVEMENTS.map((role) => row.figures[role]);
    const hasFigure = figures.some((figure) => typeof figure === "string");
    const ownDate = row.date ?? (row.text("date") === "" ? row.valueDate : null);
    const summary = summaryOf(row.cells);
    const fault = (why: string): void => {
      sorted.faults.push(`line ${row.line}, ${why}: ${quoted(row.cells.filter(Boolean).join(" "))}`);
    };
    if (isUnbooked(row.text("status")) || isUnbooked(row.text("date"))) unbooked.push(row.line);
    else if (isSummary(summary, row, ownDate !== null && hasFigure)) {
      sorted.notes.push(row);
      if (ownDate && hasFigure && row !== rows[0] && row !== rows.at(-1)) fault("which looks like a balance");
    } else if (!hasFigure && ownDate === null) {
      if (previous && continues(row, previous, roles)) previous.continued.push(row.cells.filter(Boolean).join(" "));
      else if (row.cells.some(isDate) && row.cells.some(isAmount)) fault("which does not fit the columns");
      else sorted.notes.push(row);
    } else if (figures.includes(null)) fault("whose amount cannot be read");
    else if (!hasFigure) {
      if (holdsOnly(row, roles, ["date", "valueDate", "balance", "currency", "account"])) sorted.notes.push(row);
      else fault("which has no amount");
    } else if (ownDate !== null) {
      if (row.date === null) sorted.warnings.push(`Line ${row.line} has no booking date, so its other date was taken.`);
      if (summary === "balance" || (summary === "total" && row === rows.at(-1))) {
        sorted.warnings.push(`Line ${row.line} was read as a payment, but may be a balance or a total.`);
      }
      sorted.payments.push({ ...row, date: ownDate, continued: [] });
    } else if (row.text("date") !== "") fault("whose date cannot be read");
    else if (
      previous &&
      (row !== rows.at(-1) || row.figures.balance) &&
      (row.text("description") || row.text("counterparty"))
    ) {
      sorted.warnings.push(`Line ${row.line} has no date, so that of the line above was taken.`);
      sorted.payments.push({ ...row, date: previous.date, continued: [] });
    } else fault("which has no date");
  }
  if (unbooked.length > 0) {
    const rowCount = count(unbooked.length, "row");
    sorted.warnings.unshift(`Left out ${rowCount} listed as pending or not booked, from line ${unbooked[0]}.`);
  }
  return sorted;
}

/** With a date and an amount, "Total" is a petrol station and "Saldo" may be what a transfer is called. */
function isSummary(summary: Summary | null, row: ReadRow, isComplete: boolean): boolean {
  if (summary === "opening" || summary === "closing") return true;
  return summary !== null && !isComplete && (!/^\d/.test(row.text("date")) || summary === "balance");
}

function holdsOnly(row: Row, roles: readonly ColumnRole[], allowed: readonly ColumnRole[]): boolean {
  return row.cells.every((cell, index) => cell === "" || allowed.includes(roles[index] ?? "ignore"));
}

/** Some banks run a long description on into rows of its own. */
function continues(row: Row, previous: PaymentRow, roles: readonly ColumnRole[]): boolean {
  const isNext = row.line === previous.line + previous.continued.length + 1;
  return isNext && row.cells[0] === "" && holdsOnly(row, roles, ["description", "counterparty"]);
}
