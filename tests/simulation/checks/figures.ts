import { cashTotals, transactions } from "#shared/bank/tables.ts";
import { saveInvoice } from "#shared/invoices/save.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { sumAmounts } from "#shared/money/amount.ts";
import { partners } from "#shared/parties/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { ReadStore } from "#shared/records/store.ts";
import { faultsInAllocations } from "#tests/support/allocations.ts";
import type { World } from "../world/world.ts";

/** Clients see only these totals, so each must be the sum of its transactions. */
async function faultsInCashTotals(store: ReadStore): Promise<string[]> {
  const misses = new Map<string, { amount: number; unconverted: number }>();
  function add(month: string, category: string | null, amount: number, unconverted: number): void {
    const key = `${month} in ${category ?? "no category"}`;
    const before = misses.get(key) ?? { amount: 0, unconverted: 0 };
    misses.set(key, { amount: before.amount + amount, unconverted: before.unconverted + unconverted });
  }
  for (const row of await store.all(cashTotals)) add(row.month, row.cashCategoryId, row.amount, row.unconverted);
  for (const { month, cashCategoryId, amount, baseAmount } of await store.all(transactions))
    add(month, cashCategoryId, -(baseAmount ?? 0), baseAmount === null ? -Math.abs(amount) : 0);
  return [...misses]
    .filter(([, miss]) => miss.amount !== 0 || miss.unconverted !== 0)
    .map(([key, miss]) => `The cash total of ${key} is off by ${JSON.stringify(miss)}.`);
}

/** In whatever order rates, edits and merges arrived, conversions and duplicates are as if worked out afresh. */
export async function checkFigures({ server, workspaceIds, report }: World): Promise<void> {
  for (const workspaceId of workspaceIds) {
    const store = new Draft(new SqlRows(server.disk.steady, workspaceId));
    for (const fault of await faultsInAllocations(store)) report.found("diverged", fault);
    for (const fault of await faultsInCashTotals(store)) report.found("diverged", fault);
    for (const invoice of await store.all(invoices)) {
      const wrong = (what: string): void => report.found("diverged", `Invoice ${invoice.id} ${what}.`);
      if (invoice.partnerId && !(await store.get(partners, invoice.partnerId))) wrong("has a removed partner");
      const own = await store.find(lines, "invoiceId", invoice.id);
      const converted = sumAmounts(own.flatMap((line) => [line.baseNet ?? 0, line.baseTax ?? 0]));
      if (invoice.addsUp && converted !== (invoice.baseTotal ?? 0)) wrong("has converted lines that miss its total");
      if (invoice.rateUsed) report.saw("converted invoice");
      if (invoice.duplicateOf) report.saw("likely duplicate");
      if (invoice.settled !== 0) report.saw("paid invoice");
      if (!invoice.locked) await saveInvoice(store, invoice);
    }
    for (const { table, id } of store.changes()) report.found("diverged", `Row ${id} of ${table} is out of date.`);
  }
}
