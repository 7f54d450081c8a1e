import type { ReactNode } from "react";
import { amountToDecimal } from "#shared/money/amount.ts";
import { formatAmount } from "#shared/money/format.ts";
import { monthsIn } from "#shared/reports/ranges.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { useQuery } from "../queries/use-query.ts";
import { formatMonth } from "../ui/figures.tsx";
import { Part } from "../ui/page.tsx";
import { lastTwelveMonths } from "../ui/today.ts";
import { BarChart } from "./bar-chart.tsx";
import { useLeftOut } from "./left-out.tsx";
import { directionTotals } from "./queries.ts";

const SERIES = [
  { direction: "income", name: "Income", sign: 1 },
  { direction: "expense", name: "Expenses", sign: -1 },
] as const;

const shortMonths = new Intl.DateTimeFormat(undefined, { month: "short", timeZone: "UTC" });

export function MonthlyChart(): ReactNode {
  const { currency } = useWorkspace();
  const range = lastTwelveMonths();
  const totals = useQuery(directionTotals(range));
  const leftOut = useLeftOut("invoices", range);
  if (!totals?.length) return null;

  const groups = monthsIn(range).map((month) => ({
    key: month,
    name: shortMonths.format(new Date(`${month}-01T00:00:00Z`)),
    bars: SERIES.map(({ direction, name, sign }) => {
      const amount = sign * (totals.find((each) => each.month === month && each.direction === direction)?.amount ?? 0);
      return {
        value: Number(amountToDecimal(amount, currency)),
        label: `${name} in ${formatMonth(month)}: ${formatAmount(amount, currency)}`,
        href: `/invoices?month=${month}&direction=${direction}`,
      };
    }),
  }));
  const legend = (
    <div className="row chart-legend" aria-hidden>
      {SERIES.map(({ name }) => (
        <small key={name}>{name}</small>
      ))}
    </div>
  );
  return (
    <Part title="Income and expenses" lead={`The last twelve months, in ${currency} before tax. ${leftOut}`}>
      <BarChart label="Income and expenses by month" groups={groups} />
      {legend}
    </Part>
  );
}
