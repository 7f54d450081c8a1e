import type { ReactNode } from "react";
import { type Amount, amountToDecimal, sumAmounts } from "#shared/money/amount.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { useQuery } from "../queries/use-query.ts";
import { formatDecimal } from "../ui/figures.tsx";
import { DrillPanel, ItemShares } from "./drill-panel.tsx";
import { invoicesAtRate } from "./item-queries.ts";
import { type TaxTotal, taxTotals } from "./queries.ts";
import type { SheetRow } from "./sheet.ts";
import { SheetPage } from "./sheet-page.tsx";
import { useView } from "./use-view.ts";
import { rangeOf, sayRange } from "./view.ts";
import { EntityControl, RangeControl } from "./view-controls.tsx";

const SIDES = { income: "Sales", expense: "Purchases" };
const COLUMNS = [
  { key: "net", name: "Net" },
  { key: "tax", name: "Tax" },
] as const;

const keyOf = ({ direction, rate }: TaxTotal): string => `${direction}-${rate ?? "none"}`;
const nameOf = ({ direction, rate }: TaxTotal): string =>
  `${SIDES[direction]} ${rate === null ? "without a stated rate" : `at ${formatDecimal(rate)}%`}`;

export function TaxPage(): ReactNode {
  const { currency } = useWorkspace();
  const { view } = useView();
  const range = rangeOf(view);
  const scope = { ...range, entityId: view.entity };
  const totals = useQuery(taxTotals(scope));
  const sum = (amounts: Amount[]): { value: string } => ({ value: amountToDecimal(sumAmounts(amounts), currency) });

  function rowsOf(all: TaxTotal[]): SheetRow[] {
    const sides = Object.entries(SIDES).flatMap(([direction, side]): SheetRow[] => {
      const own = all.filter((each) => each.direction === direction);
      const rates = own.map((each) => ({
        key: keyOf(each),
        name: nameOf(each),
        figures: COLUMNS.map(({ key }) => ({ ...sum([each[key]]), drill: { row: keyOf(each), column: key } })),
      }));
      const figures = COLUMNS.map(({ key }) => sum(own.map((each) => each[key])));
      return [...rates, { key: direction, name: `All ${side.toLowerCase()}`, look: "result", figures }];
    });
    const figures = [{ value: null }, sum(all.map(({ tax }) => tax))];
    return [...sides, { key: "balance", name: "Tax charged less tax paid", look: "result", figures }];
  }

  const drilled = totals?.find((each) => keyOf(each) === view.row);
  const column = COLUMNS.find(({ key }) => key === view.column);
  const panel = drilled && column && (
    <DrillPanel title={`${nameOf(drilled)}: ${column.key}`} lead={sayRange(range)}>
      <ItemShares
        key={view.row + view.column}
        items={invoicesAtRate(scope, drilled.direction, drilled.rate, column.key)}
      />
    </DrillPanel>
  );
  const controls = (
    <>
      <RangeControl range={range} />
      <EntityControl />
    </>
  );
  return (
    <SheetPage
      title="Tax by rate"
      caption={`${sayRange(range)} · In ${currency}, as the invoices state it`}
      source="invoices"
      scope={scope}
      sheet={totals && { heading: "Rate", columns: [...COLUMNS], rows: rowsOf(totals) }}
      controls={controls}
      panel={panel}
    />
  );
}
