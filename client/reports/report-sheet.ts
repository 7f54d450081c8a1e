import type { Currency } from "#shared/money/amount.ts";
import { combine, rounded, type Value } from "#shared/reports/evaluate.ts";
import { type Figures, linesByCategory } from "#shared/reports/figures.ts";
import type { Range } from "#shared/reports/ranges.ts";
import type { LineFormat } from "#shared/reports/tables.ts";
import type { Id } from "#shared/values/id.ts";
import type { Sheet, SheetRow } from "./sheet.ts";
import type { OpenReport, ReportCategory } from "./use-report.ts";
import type { View } from "./view.ts";

export const [TOTAL, PREVIOUS] = ["total", "previous"];
export const [UNASSIGNED, UNCATEGORIZED, ALL] = ["unassigned", "uncategorized", "all"];
export const ZERO: Value = { numerator: 0n, denominator: 1n };

export interface Period {
  key: string;
  name: string;
  range: Range;
  figures: Figures;
}

/** Those with amounts in any of the periods. `row` is a line's id, `UNASSIGNED` or `ALL`. */
export function categoriesIn(open: OpenReport, row: string, periods: readonly Period[]): ReportCategory[] {
  const lineOf = linesByCategory(open);
  const isUsed = (id: Id): boolean => periods.some(({ figures }) => figures.categories.has(id));
  return open.categories.filter(({ id }) => (row === ALL || (lineOf.get(id) ?? UNASSIGNED) === row) && isUsed(id));
}

export function reportSheet(
  open: OpenReport,
  periods: readonly Period[],
  currency: Currency,
  isDetailed: boolean,
): Sheet {
  const [total, previous] = [TOTAL, PREVIOUS].map((key) => periods.find((period) => period.key === key)?.figures);

  function rowOf(
    { format = "amount", drill, ...row }: Omit<SheetRow, "figures"> & { format?: LineFormat; drill?: Partial<View> },
    read: (figures: Figures) => Value,
  ): SheetRow {
    const figure = (value: Value): SheetRow["figures"][number] => ({
      value: rounded(value, format, currency),
      isPercent: format === "percent",
    });
    const own = periods.map(({ key, figures }) => ({
      ...figure(read(figures)),
      drill: { row: row.key, ...drill, column: key },
    }));
    return { ...row, figures: total && previous ? [...own, figure(combine(read(total), "-", read(previous)))] : own };
  }

  const details = (row: string): SheetRow[] =>
    categoriesIn(open, row, periods).map(({ id, name }) =>
      rowOf(
        { key: id, name, look: "detail", drill: { row, category: id } },
        ({ categories }) => categories.get(id) ?? ZERO,
      ),
    );

  const rows = open.lines.flatMap(({ id, name, format, expression }) => [
    rowOf(
      { key: id, name, ...(expression !== null && { format, look: "result" }) },
      ({ lines }) => lines.get(id) ?? null,
    ),
    ...(isDetailed ? details(id) : []),
  ]);

  const unassigned = details(UNASSIGNED);
  const remainders = [
    ...(unassigned.length > 0
      ? [rowOf({ key: UNASSIGNED, name: "In no line", look: "remainder" }, (each) => each.unassigned), ...unassigned]
      : []),
    ...(periods.some(({ figures }) => figures.uncategorized?.numerator)
      ? [rowOf({ key: UNCATEGORIZED, name: "Uncategorized", look: "remainder" }, (each) => each.uncategorized)]
      : []),
  ];
  const name = open.report.kind === "cash" ? "All transactions" : "All invoices";
  const all = remainders.length > 0 ? [rowOf({ key: ALL, name, look: "result" }, (each) => each.all)] : [];

  const columns = [
    ...periods.map(({ key, name }) => ({ key, name })),
    ...(previous ? [{ key: "change", name: "Change" }] : []),
  ];
  return { heading: "Line", columns, rows: [...rows, ...remainders, ...all] };
}
