import type { Decimal } from "#shared/money/amount.ts";
import type { Cell } from "#shared/spreadsheets/csv.ts";
import type { View } from "./view.ts";

export interface Figure {
  /** Null is a blank. */
  value: Decimal | null;
  isPercent?: boolean;
  drill?: Partial<View>;
}

export interface SheetRow {
  key: string;
  name: string;
  look?: "result" | "detail" | "remainder";
  /** One for each column. */
  figures: Figure[];
}

/** A report's table. The screen, the paper and both downloads show this one thing. */
export interface Sheet {
  heading: string;
  columns: { key: string; name: string }[];
  rows: SheetRow[];
}

const formats = new Map<number, Intl.NumberFormat>();

export function formatFigure({ value, isPercent }: Figure): string {
  if (value === null) return "";
  const decimals = value.split(".")[1]?.length ?? 0;
  const format = formats.get(decimals) ?? new Intl.NumberFormat(undefined, { minimumFractionDigits: decimals });
  formats.set(decimals, format);
  return `${format.format(value as Intl.StringNumericLiteral)}${isPercent ? "%" : ""}`;
}

export function cellsOf({ heading, columns, rows }: Sheet, notes: readonly string[]): Cell[][] {
  return [
    [heading, ...columns.map(({ name }) => name)],
    ...rows.map(({ name, look, figures }) => [
      `${look === "detail" ? "    " : ""}${name}${figures[0]?.isPercent ? " (%)" : ""}`,
      ...figures.map(({ value }) => (value === null ? "" : { decimal: value })),
    ]),
    [],
    ...notes.filter(Boolean).map((note) => [note]),
  ];
}
