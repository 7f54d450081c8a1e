import type { Store } from "../records/store.ts";
import { flagDuplicates } from "./save.ts";
import { type Invoice, invoices, lines } from "./tables.ts";

/** Only for an invoice that is neither matched nor in a closed month. */
export async function removeInvoice(store: Store, { id, duplicateKey }: Invoice): Promise<void> {
  for (const line of await store.find(lines, "invoiceId", id)) store.delete(lines, line.id);
  store.delete(invoices, id);
  await flagDuplicates(store, duplicateKey);
}

export function isRemovable({ locked, settled }: Invoice): boolean {
  return !locked && settled === 0;
}
