import type { Amount, Currency } from "../money/amount.ts";
import { type Month, monthOf } from "../values/date.ts";
import { groupBy } from "../values/groups.ts";
import type { Id } from "../values/id.ts";
import { evaluateLines, type Value, valueOfAmounts } from "./evaluate.ts";
import type { Range } from "./ranges.ts";
import type { Assignment, Report, ReportLine } from "./tables.ts";

export interface Layout {
  report: Report;
  /** In order, without the removed ones. */
  lines: readonly ReportLine[];
  assignments: readonly Assignment[];
}

export interface MonthTotal {
  month: Month;
  categoryId: Id | null;
  amount: Amount;
}

/** One column of a report. The lines that sum categories, `unassigned` and `uncategorized` add up to `all`. */
export interface Figures {
  lines: Map<Id, Value>;
  categories: Map<Id, Value>;
  unassigned: Value;
  uncategorized: Value;
  all: Value;
}

/** The line that counts each category. One whose line is gone or has become an expression is unassigned again. */
export function linesByCategory({ lines, assignments }: Layout): Map<Id, Id> {
  const sums = new Set(lines.filter((line) => line.expression === null).map((line) => line.id));
  return new Map(
    assignments.flatMap(({ categoryId, lineId }) => (lineId && sums.has(lineId) ? [[categoryId, lineId]] : [])),
  );
}

/** `totals` must already be cut to the days of the report's range: here only months are told apart. */
export function figuresOf(layout: Layout, totals: readonly MonthTotal[], range: Range, currency: Currency): Figures {
  const own = totals.filter(({ month }) => month >= monthOf(range.from) && month <= monthOf(range.to));
  const sum = (some: readonly MonthTotal[] = []): Value =>
    valueOfAmounts(
      some.map(({ amount }) => amount),
      currency,
    );
  const lineOf = linesByCategory(layout);
  const byCategory = groupBy(own, ({ categoryId }) => categoryId);
  const byLine = groupBy(own, ({ categoryId }) => categoryId && lineOf.get(categoryId));
  return {
    lines: evaluateLines(layout.lines, (id) => sum(byLine.get(id))),
    categories: new Map([...byCategory].flatMap(([id, some]) => (id ? [[id, sum(some)]] : []))),
    unassigned: sum(byLine.get(undefined)),
    uncategorized: sum(byCategory.get(null)),
    all: sum(own),
  };
}
