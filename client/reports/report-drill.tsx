import type { ReactNode } from "react";
import { rounded, type Value } from "#shared/reports/evaluate.ts";
import { referencesIn, withNames } from "#shared/reports/expression.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { Notice } from "../ui/status.tsx";
import { DrillPanel, ItemShares, type Share, Shares } from "./drill-panel.tsx";
import { invoicesInCategory, transactionsInCategory } from "./item-queries.ts";
import type { Source } from "./queries.ts";
import { ALL, categoriesIn, type Period, UNCATEGORIZED, ZERO } from "./report-sheet.ts";
import type { Figure, Sheet } from "./sheet.ts";
import type { OpenReport } from "./use-report.ts";
import { useView } from "./use-view.ts";
import { sayRange } from "./view.ts";

interface Props {
  open: OpenReport;
  source: Source;
  sheet: Sheet;
  periods: readonly Period[];
}

/** From a calculation to its lines, from a line to its categories, and from a category to its items. */
export function ReportDrill({ open, source, sheet, periods }: Props): ReactNode {
  const { currency } = useWorkspace();
  const { view, linkTo } = useView();
  const { column } = view;
  const index = periods.findIndex(({ key }) => key === column);
  const period = periods[index];
  const row = sheet.rows.find(({ key }) => key === view.row);
  const cell = row?.figures[index];
  if (!period || !row || !cell) return null;

  const lead = sayRange(period.range);
  const figureOf = (value: Value): Figure => ({ value: rounded(value, "amount", currency) });
  const category = open.categories.find(({ id }) => id === view.category);
  const expression = open.lines.find(({ id }) => id === row.key)?.expression;

  if (category || row.key === UNCATEGORIZED) {
    const id = category?.id ?? null;
    const items =
      source === "invoices"
        ? invoicesInCategory({ ...period.range, entityId: view.entity }, id)
        : transactionsInCategory(period.range, id);
    return (
      <DrillPanel title={category?.name ?? row.name} lead={lead} back={category && linkTo({ row: row.key, column })}>
        {source === "cashTotals" ? (
          <>
            <Shares shares={[]} total={id ? figureOf(period.figures.categories.get(id) ?? ZERO) : cell} />
            <Notice>
              Only your accountants see single bank transactions, so this is as far as a cash report goes.
            </Notice>
          </>
        ) : (
          <ItemShares key={`${id}/${column}`} items={items} />
        )}
      </DrillPanel>
    );
  }

  const shareOfRow = (key: string): Share[] => {
    const used = sheet.rows.find((each) => each.key === key);
    const figure = used?.figures[index];
    return figure ? [{ href: linkTo({ row: key, column }), name: used.name, figure }] : [];
  };
  if (expression) {
    return (
      <DrillPanel title={row.name} lead={lead}>
        <blockquote className="written">{withNames(expression, open.lines)}</blockquote>
        <Shares shares={referencesIn(expression).flatMap(shareOfRow)} total={cell} totalName="Result" />
        {cell.value === null && <Notice>This is blank because it divides by zero, or is too large to work out.</Notice>}
      </DrillPanel>
    );
  }

  const shares = categoriesIn(open, row.key, [period]).map(({ id, name }) => ({
    href: linkTo({ row: row.key, column, category: id }),
    name,
    figure: figureOf(period.figures.categories.get(id) ?? ZERO),
  }));
  return (
    <DrillPanel title={row.name} lead={lead}>
      <Shares shares={[...shares, ...(row.key === ALL ? shareOfRow(UNCATEGORIZED) : [])]} total={cell} />
    </DrillPanel>
  );
}
