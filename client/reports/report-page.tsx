import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { useLocation, useSearch } from "wouter";
import { figuresOf, type MonthTotal } from "#shared/reports/figures.ts";
import { previousRange, type Range, splitRange, wholeMonths } from "#shared/reports/ranges.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { useQuery } from "../queries/use-query.ts";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Picker } from "../ui/picker.tsx";
import { Notice } from "../ui/status.tsx";
import { monthTotals, type Source } from "./queries.ts";
import { ReportChart } from "./report-chart.tsx";
import { ReportDrill } from "./report-drill.tsx";
import { ReportMenu } from "./report-menu.tsx";
import { type Period, PREVIOUS, reportSheet, TOTAL } from "./report-sheet.ts";
import { SheetPage } from "./sheet-page.tsx";
import type { OpenReport } from "./use-report.ts";
import { useView } from "./use-view.ts";
import { grainOf, nameOfPeriod, rangeOf, sayRange } from "./view.ts";
import { EntityControl, RangeControl, Toggle } from "./view-controls.tsx";

const GRAIN_CHOICES = [
  { value: "month", label: "By month" },
  { value: "quarter", label: "By quarter" },
  { value: "year", label: "By year" },
  { value: "total", label: "Total only" },
];

export function ReportPage({ open }: { open: OpenReport }): ReactNode {
  const { report, lines } = open;
  const { currency } = useWorkspace();
  const { view, change } = useView();
  const [, navigate] = useLocation();
  const search = useSearch();
  const mayEdit = useMay("reports.edit");
  const cashSource = useMay("bank.read") ? "transactions" : "cashTotals";
  const source: Source = report.kind === "cash" ? cashSource : "invoices";

  const range = source === "cashTotals" ? wholeMonths(rangeOf(view)) : rangeOf(view);
  const previous = previousRange(range);
  const grain = grainOf(view.by, range);
  const entityId = source === "invoices" ? view.entity : "";
  const totals = useQuery(monthTotals(source, { ...range, entityId }));
  // Asked apart, since the two ranges can share a month.
  const earlierTotals = useQuery(view.compare ? monthTotals(source, { ...previous, entityId }) : null);

  const periodOf = (key: string, name: string, own: Range, from: MonthTotal[] = []): Period => ({
    key,
    name,
    range: own,
    figures: figuresOf(open, from, own, currency),
  });
  const parts = grain
    ? splitRange(range, grain).map((part) => periodOf(part.from, nameOfPeriod(part, grain), part, totals))
    : [];
  const periods = [
    ...(parts.length > 1 ? parts : []),
    periodOf(TOTAL, "Total", range, totals),
    ...(earlierTotals ? [periodOf(PREVIOUS, "Previous", previous, earlierTotals)] : []),
  ];
  const sheet = totals && reportSheet(open, periods, currency, view.detail !== "");

  const edit = (): void => navigate(`/reports/${report.id}/edit${search && "?"}${search}`);
  useActions([{ name: "Edit the report", keys: ["e"], icon: Pencil, run: mayEdit && edit }]);
  const actions = mayEdit && (
    <>
      <ReportMenu open={open} />
      <Button icon={Pencil} hint="e" onClick={edit}>
        Edit
      </Button>
    </>
  );
  const by = grain ?? "total";
  const controls = (
    <>
      <RangeControl range={range} />
      <Picker label="Columns" shortcut="b" choices={GRAIN_CHOICES} value={by} onPick={(next) => change({ by: next })}>
        <Button look="quiet" hint="b">
          {GRAIN_CHOICES.find(({ value }) => value === by)?.label}
        </Button>
      </Picker>
      {source === "invoices" && <EntityControl />}
      <Toggle setting="compare">Compare with previous</Toggle>
      <Toggle setting="detail">Show categories</Toggle>
    </>
  );

  const dates = view.compare ? `${sayRange(range)}, against ${sayRange(previous)}` : sayRange(range);
  const basis = {
    invoices: `Invoices in ${currency}, before tax`,
    transactions: `Bank transactions in ${currency}`,
    cashTotals: `Bank transactions in ${currency}, by whole months`,
  }[source];
  return (
    <SheetPage
      title={report.name}
      caption={`${dates} · ${basis}`}
      source={source}
      scope={{ from: view.compare ? previous.from : range.from, to: range.to, entityId }}
      sheet={sheet}
      actions={actions}
      controls={controls}
      panel={sheet && <ReportDrill open={open} source={source} sheet={sheet} periods={periods} />}
    >
      {lines.length === 0 && <Notice>This report has no lines yet.{mayEdit && " Choose Edit to add some."}</Notice>}
      {sheet && <ReportChart sheet={sheet} periods={periods} usualRow={lines.at(-1)?.id} />}
    </SheetPage>
  );
}
