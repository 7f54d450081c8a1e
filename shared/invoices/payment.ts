import type { Amount } from "../money/amount.ts";
import type { Invoice } from "./tables.ts";

type Payable = Pick<Invoice, "direction" | "creditNote" | "total">;

/** An amount of the invoice as money moves: in is positive. A credit note counts against its direction. */
export function signed({ direction, creditNote }: Omit<Payable, "total">, amount: Amount): Amount {
  return (direction === "income") !== creditNote ? amount : 0 - amount;
}

export function dueOf(invoice: Payable): Amount {
  return signed(invoice, invoice.total ?? 0);
}

/** What is still to be paid, signed as money moves. */
export function openOf(invoice: Payable & Pick<Invoice, "settled">): Amount {
  return dueOf(invoice) - invoice.settled;
}

/** Whether `part` lies between zero and `whole`, whichever sign that has. */
export function fitsWithin(part: Amount, whole: Amount): boolean {
  return Math.min(0, whole) <= part && part <= Math.max(0, whole);
}
