import type { BusinessDate } from "../../../values/date.ts";
import type { DecimalMark } from "../../tables/amounts.ts";
import { type DateOrder, readDates } from "../../tables/dates.ts";
import type { Row } from "../../tables/rows.ts";
import type { Cell } from "../../tables/table.ts";
import { settleAmounts, settleDates } from "../conventions.ts";
import type { Question } from "../inspection.ts";
import type { ColumnRole, StatementLayout } from "../layout.ts";
import { splitFlag } from "./cells.ts";
import { MONEY_ROLES, type ReadRow } from "./sort-rows.ts";

export type ReadRows = {
  rows: ReadRow[];
  dateOrder: DateOrder | null;
  decimalMark: DecimalMark | null;
  questions: Question[];
  warnings: string[];
};

/** A bank writes all of its dates one way, and all of its figures, so each column is evidence for the others. */
export function readCells(rows: readonly Row[], { roles, dateOrder, decimalMark }: StatementLayout): ReadRows {
  const column = (role: ColumnRole): Cell[] =>
    roles.includes(role) ? rows.map(({ line, cells }) => ({ line, text: cells[roles.indexOf(role)] ?? "" })) : [];
  const dateCells = column("date");
  let dates = settleDates(dateCells, dateOrder);
  if (dates.question) {
    const together = settleDates([...dateCells, ...column("valueDate")], null);
    if (!together.question && known(together.values.slice(0, rows.length)) >= known(dates.values)) dates = together;
  }
  const valueDates = readDates(column("valueDate"), dates.convention ?? undefined).values;

  const moneyRoles = MONEY_ROLES.filter((role) => roles.includes(role));
  const moneyCells = moneyRoles.flatMap(column).map(({ line, text }) => ({ line, text: splitFlag(text).number }));
  const amounts = settleAmounts(moneyCells, decimalMark);
  return {
    rows: rows.map((row, index) => ({
      ...row,
      text: (role) => row.cells[roles.indexOf(role)] ?? "",
      date: dates.values[index] ?? null,
      valueDate: valueDates[index] ?? null,
      figures: Object.fromEntries(
        moneyRoles.flatMap((role, order) => {
          const at = order * rows.length + index;
          return moneyCells[at]?.text ? [[role, amounts.values[at] ?? null]] : [];
        }),
      ),
    })),
    dateOrder: dates.convention,
    decimalMark: amounts.convention,
    questions: [dates.question, amounts.question].filter((question) => question !== null),
    warnings: [...dates.warnings, ...amounts.warnings],
  };
}

function known(dates: readonly (BusinessDate | null)[]): number {
  return dates.filter(Boolean).length;
}
