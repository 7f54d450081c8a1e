import type { Context } from "../commands/command.ts";
import { groupBy } from "../values/groups.ts";
import type { Id } from "../values/id.ts";
import { keepingAsRead } from "./as-read.ts";
import { type Invoice, invoices, type Line, lines } from "./tables.ts";

export function isEdited(...rows: readonly (Invoice | Line)[]): boolean {
  return rows.some(({ editors }) => Object.keys(editors).length > 0);
}

/**
 * For work that is recorded where clients cannot read, and that must still stop them from withdrawing the upload.
 * An invoice that nobody has edited gets its mark “checked” confirmed as it stands, so they cannot tell what was done.
 */
export async function markWorkedOn(
  { store, userId }: Pick<Context, "store" | "userId">,
  ids: readonly Id[],
): Promise<void> {
  if (!userId) return;
  const unedited = (await store.getMany(invoices, ids)).filter((invoice) => !isEdited(invoice));
  // By month, since an export may name thousands.
  for (const [month, own] of groupBy(unedited, (invoice) => invoice.month)) {
    const linesOf = groupBy(await store.find(lines, "month", month), ({ invoiceId }) => invoiceId);
    for (const invoice of own.filter(({ id }) => !isEdited(...(linesOf.get(id) ?? []))))
      store.put(invoices, keepingAsRead(invoice, { ...invoice, editors: { checked: userId } }, "checked"));
  }
}
