import { saveInvoice } from "#shared/invoices/save.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { sumAmounts } from "#shared/money/amount.ts";
import { partners } from "#shared/parties/tables.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { faultsInAllocations } from "#tests/support/allocations.ts";
import type { World } from "../world/world.ts";

/** In whatever order rates, edits and merges arrived, conversions and duplicates are as if worked out afresh. */
export async function checkFigures({ server, workspaceIds, report }: World): Promise<void> {
  for (const workspaceId of workspaceIds) {
    const store = new Draft(new SqlRows(server.disk.steady, workspaceId));
    for (const fault of await faultsInAllocations(store)) report.found("diverged", fault);
    for (const invoice of await store.all(invoices)) {
      const wrong = (what: string): void => report.found("diverged", `Invoice ${invoice.id} ${what}.`);
      if (invoice.partnerId && !(await store.get(partners, invoice.partnerId))) wrong("has a removed partner");
      const own = await store.find(lines, "invoiceId", invoice.id);
      const converted = sumAmounts(own.flatMap((line) => [line.baseNet ?? 0, line.baseTax ?? 0]));
      if (invoice.addsUp && converted !== (invoice.baseTotal ?? 0)) wrong("has converted lines that miss its total");
      if (invoice.rateUsed) report.saw("converted invoice");
      if (invoice.duplicateOf) report.saw("likely duplicate");
      if (invoice.settled !== 0) report.saw("paid invoice");
      await saveInvoice(store, invoice);
    }
    for (const { table, id } of store.changes()) report.found("diverged", `Row ${id} of ${table} is out of date.`);
  }
}
