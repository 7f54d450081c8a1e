import { dueOf } from "../invoices/payment.ts";
import { type Invoice, isCounted } from "../invoices/tables.ts";
import type { Id } from "../values/id.ts";
import type { Program } from "./codes.ts";
import type { Entry } from "./entries.ts";
import { taxFollowsRates } from "./line-tax.ts";
import { FORMATS, type Format } from "./selection.ts";

export interface LeftOut {
  /** Null for a bank transaction. */
  invoiceId: Id | null;
  title: string;
  reason: string;
}

/** The one reason that leaves nothing to be done. */
export const VOID = "Void";

export function whyNotCounted(invoice: Invoice): string | null {
  if (isCounted(invoice)) return null;
  if (invoice.voided) return VOID;
  if (invoice.duplicateOf) return "Likely duplicate, not yet decided";
  if (invoice.late) return "Late arrival in a closed month";
  if (invoice.bookingDate === null) return "No date";
  return invoice.total === null ? "No total" : "No exchange rate";
}

/** What an accounting program imports becomes its own record, so it gets only invoices that are finished. */
function whyNotImportable({ invoice, lines, partner, awaitsApproval }: Entry, program: Program): string | null {
  if (!invoice.addsUp || lines.length === 0) return "The lines do not add up to the total";
  if (lines.some(({ category }) => !category)) return "A line has no category";
  if (awaitsApproval) return "Not yet approved";
  if (program === "datev")
    return taxFollowsRates(invoice, lines) ? null : "The tax does not follow from the lines’ tax rates";
  if (!partner) return "No partner";
  if (!invoice.number) return "No number";
  const isCredit = invoice.direction === "income" ? dueOf(invoice) < 0 : dueOf(invoice) > 0;
  return program === "quickbooks" && isCredit ? "Credit note, to be entered in QuickBooks by hand" : null;
}

export function whyLeftOut(entry: Entry, format: Format): string | null {
  if (format === "documents") {
    if (entry.invoice.voided) return VOID;
    return entry.date ? null : "No date";
  }
  const { program } = FORMATS[format];
  return whyNotCounted(entry.invoice) ?? (program ? whyNotImportable(entry, program) : null);
}
