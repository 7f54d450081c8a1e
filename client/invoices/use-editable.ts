import type { Invoice } from "#shared/invoices/tables.ts";
import { useMay } from "../app/workspace-context.ts";

export function useEditable(invoice: Pick<Invoice, "locked"> | undefined): boolean {
  return useMay("invoices.edit") && !invoice?.locked;
}
