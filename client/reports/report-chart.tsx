import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../ui/button.tsx";
import { Picker } from "../ui/picker.tsx";
import { Notice } from "../ui/status.tsx";
import { BarChart } from "./bar-chart.tsx";
import { type Period, PREVIOUS, TOTAL } from "./report-sheet.ts";
import { formatFigure, type Sheet } from "./sheet.ts";
import { useView } from "./use-view.ts";

/** One row over time: the chosen one, or else `usualRow`. */
export function ReportChart(props: { sheet: Sheet; periods: readonly Period[]; usualRow?: string }): ReactNode {
  const { sheet, periods, usualRow } = props;
  const { view, change, linkTo } = useView();
  const row = sheet.rows.find(({ key }) => key === view.chart) ?? sheet.rows.find(({ key }) => key === usualRow);
  const parts = periods.filter(({ key }) => key !== TOTAL && key !== PREVIOUS);
  const shown = parts.length > 0 ? parts : periods.toReversed();
  if (!row || shown.length < 2) return null;

  const groups = shown.map((period) => {
    const { key, name } = period;
    const figure = row.figures[periods.indexOf(period)] ?? { value: null };
    const label = `${row.name}, ${name}: ${formatFigure(figure) || "blank"}`;
    return { key, name, bars: [{ value: Number(figure.value), label, href: linkTo({ ...figure.drill }) }] };
  });
  if (sheet.rows.every(({ figures }) => figures.every(({ value }) => !Number(value))))
    return <Notice>Nothing is booked in this period. It fills as the books do, or you can choose another.</Notice>;
  const choices = sheet.rows.map(({ key, name }) => ({ value: key, label: name }));
  return (
    <div className="report-chart">
      <Picker label="Line to chart" choices={choices} value={row.key} onPick={(chart) => change({ chart })}>
        <Button look="quiet" aria-label={`Line to chart: ${row.name}`}>
          <span className="clipped">{row.name}</span>
          <ChevronDown className="screen-only" />
        </Button>
      </Picker>
      <BarChart label={`${row.name} over time`} groups={groups} unit={row.figures[0]?.isPercent ? "%" : ""} />
    </div>
  );
}
