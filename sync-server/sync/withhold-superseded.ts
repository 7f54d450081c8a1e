import type { Partition } from "#shared/access/policy.ts";
import { cashTotals } from "#shared/bank/tables.ts";
import { documents } from "#shared/documents/tables.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { partners } from "#shared/parties/tables.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { Change } from "#shared/records/store.ts";
import { cellOf, type Table } from "#shared/records/table.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";
import type { Entry } from "./log-reader.ts";

/** A logged row of these tables is sent only if it still exists, with the same values in these columns. */
const GUARDED: readonly (readonly [Table, columns: readonly string[]])[] = [
  // An upload may have been withdrawn or moved because it is a bank statement.
  [documents, []],
  [invoices, []],
  [lines, []],
  [partners, []],
  // The step from one total to the next is a single transaction's amount.
  [cashTotals, ["amount", "unconverted"]],
];

/** Keeps from whoever may not read the bank what only the past would tell of it. A later entry brings the present. */
export async function withholdSuperseded(
  db: Database,
  workspaceId: WorkspaceId,
  entries: Entry[],
  partitions: readonly Partition[],
): Promise<Entry[]> {
  if (partitions.includes("bank")) return entries;
  const rows = new SqlRows(db, workspaceId);
  const written = entries.flatMap(({ changes }) => changes).filter(({ row }) => row);
  const withheld = new Set<Change>();
  for (const [table, columns] of GUARDED) {
    const own = written.filter((change) => change.table === table.name);
    if (own.length === 0) continue;
    const present = new Map(
      (await rows.load(table, [...new Set(own.map(({ id }) => id))])).map((row) => [row.id, row]),
    );
    for (const change of own) {
      const [logged, now] = [change.row, present.get(change.id)];
      if (!logged || !now || columns.some((name) => cellOf(logged, name) !== cellOf(now, name))) withheld.add(change);
    }
  }
  return entries.map((entry) => ({ ...entry, changes: entry.changes.filter((change) => !withheld.has(change)) }));
}
