import type { ReactNode } from "react";
import type { Direction } from "#shared/invoices/direction.ts";
import { amountToDecimal, sumAmounts } from "#shared/money/amount.ts";
import { groupBy } from "#shared/values/groups.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { useQuery } from "../queries/use-query.ts";
import { formatDate } from "../ui/figures.tsx";
import { today } from "../ui/today.ts";
import { DrillPanel, ItemShares } from "./drill-panel.tsx";
import { invoicesOwed } from "./item-queries.ts";
import { type AgeTotal, ageTotals } from "./queries.ts";
import type { Figure, SheetRow } from "./sheet.ts";
import { SheetPage } from "./sheet-page.tsx";
import { useView } from "./use-view.ts";
import { EntityControl } from "./view-controls.tsx";

const ALL_TIME = { from: "0000-01-01", to: "9999-12-31" };
const COLUMNS = [
  ...["Not overdue", "1–30 days", "31–60 days", "61–90 days", "Over 90 days"].map((name, age) => ({
    key: `${age}`,
    name,
    age,
  })),
  { key: "total", name: "Total", age: null },
];

const keyOf = ({ partnerId }: AgeTotal): string => partnerId ?? "none";
const nameOf = ({ partner }: AgeTotal): string => partner ?? "No partner";

export function AgedPage({ direction }: { direction: Direction }): ReactNode {
  const { currency } = useWorkspace();
  const { view } = useView();
  const scope = { direction, today: today(), entityId: view.entity };
  const totals = useQuery(ageTotals(scope));

  function figuresOf(some: readonly AgeTotal[], row?: string): Figure[] {
    return COLUMNS.map(({ key, age }) => {
      const amounts = some.filter((each) => age === null || each.age === age).map(({ amount }) => amount);
      const value = amountToDecimal(sumAmounts(amounts), currency);
      return row && amounts.length > 0 ? { value, drill: { row, column: key } } : { value };
    });
  }

  const rowsOf = (all: AgeTotal[]): SheetRow[] => [
    ...[...groupBy(all, keyOf)].map(([key, own]) => ({ key, name: nameOf(own[0]), figures: figuresOf(own, key) })),
    { key: "all", name: "Total", look: "result", figures: figuresOf(all) },
  ];

  const drilled = totals?.find((each) => keyOf(each) === view.row);
  const column = COLUMNS.find(({ key }) => key === view.column);
  const panel = drilled && column && (
    <DrillPanel title={nameOf(drilled)} lead={`${column.name}, by due date`}>
      <ItemShares key={view.row + view.column} items={invoicesOwed(scope, drilled.partnerId, column.age)} />
    </DrillPanel>
  );
  return (
    <SheetPage
      title={direction === "income" ? "Aged receivables" : "Aged payables"}
      caption={`Unpaid on ${formatDate(scope.today)}, by days overdue · In ${currency}, with tax`}
      source="invoices"
      scope={{ ...ALL_TIME, entityId: view.entity }}
      sheet={
        totals && { heading: direction === "income" ? "Customer" : "Supplier", columns: COLUMNS, rows: rowsOf(totals) }
      }
      controls={<EntityControl />}
      panel={panel}
    />
  );
}
