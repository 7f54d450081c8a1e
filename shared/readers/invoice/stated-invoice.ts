import type { Amount, Currency, Decimal } from "../../money/amount.ts";
import type { InvoiceReading, LineReading } from "../reading.ts";

export type StatedLine = Omit<LineReading, "tax"> & { tax?: Amount | null };

export type StatedTax = { rate: Decimal | null; tax: Amount };

/** What an e-invoice itself says. It states tax per rate, and only NAV also per line. */
export type StatedInvoice = Omit<InvoiceReading, "kind" | "currency" | "lines"> & {
  currency: Currency;
  lines: StatedLine[];
  taxByRate: StatedTax[];
};

/** The UNTDID 1001 document types that EN 16931 counts as credit notes. */
const CREDIT_NOTE_TYPES = new Set(["81", "83", "261", "262", "296", "308", "381", "396", "420", "458", "532"]);

export function isCreditNoteType(code: string | null): boolean {
  return CREDIT_NOTE_TYPES.has(code ?? "");
}

/** Documents state both allowances and charges as positive amounts. */
export function adjustmentLine(stated: {
  isCharge: boolean;
  reason: string | null;
  amount: Amount;
  taxRate: Decimal | null;
}): StatedLine {
  return {
    kind: stated.isCharge ? "charge" : "allowance",
    description: stated.reason ?? (stated.isCharge ? "Charge" : "Allowance"),
    quantity: null,
    net: stated.isCharge ? stated.amount : 0 - stated.amount,
    taxRate: stated.taxRate,
  };
}

/** The amount due has prepayments taken off and rounding added, and the total has neither. */
export function totalFromAmountDue(stated: Record<"due" | "prepaid" | "rounding", Amount | null>): Amount | null {
  return stated.due === null ? null : stated.due + (stated.prepaid ?? 0) - (stated.rounding ?? 0);
}
