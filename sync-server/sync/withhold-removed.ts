import type { Partition } from "#shared/access/policy.ts";
import { documents } from "#shared/documents/tables.ts";
import { invoices, lines } from "#shared/invoices/tables.ts";
import { partners } from "#shared/parties/tables.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import { keyOf } from "#shared/records/store.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";
import type { Entry } from "./log-reader.ts";

/** An upload, and all that is read from it. */
const UPLOADED = [documents, invoices, lines, partners];

/**
 * An upload may have been withdrawn or moved because it is a bank statement, and the log still holds its rows. Whoever
 * may not read the bank is therefore sent nothing of a removed row but its removal, which a later entry brings.
 */
export async function withholdRemoved(
  db: Database,
  workspaceId: WorkspaceId,
  entries: Entry[],
  partitions: readonly Partition[],
): Promise<Entry[]> {
  if (partitions.includes("bank")) return entries;
  const rows = new SqlRows(db, workspaceId);
  const written = entries.flatMap(({ changes }) => changes).filter(({ row }) => row);
  const removed = new Set<string>();
  for (const table of UPLOADED) {
    const ids = new Set(written.filter((change) => change.table === table.name).map(({ id }) => id));
    if (ids.size === 0) continue;
    for (const { id } of await rows.load(table, [...ids])) ids.delete(id);
    for (const id of ids) removed.add(keyOf({ table: table.name, id }));
  }
  return entries.map((entry) => ({
    ...entry,
    changes: entry.changes.filter((change) => !change.row || !removed.has(keyOf(change))),
  }));
}
