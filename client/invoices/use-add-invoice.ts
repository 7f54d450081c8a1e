import { useLocation } from "wouter";
import { newId } from "#shared/values/id.ts";
import { useUndoable } from "../undo/use-undoable.ts";
import { invoiceAddition } from "./edit-steps.ts";

export const NEW_INVOICE_ACTION = "New invoice";

/** Adds a blank invoice, and opens it to be filled in by hand. */
export function useAddInvoice(): () => Promise<void> {
  const act = useUndoable();
  const [, navigate] = useLocation();
  return async () => {
    const id = newId();
    if (await act(invoiceAddition(id), "An invoice is added.", { quiet: true })) navigate(`/invoices/${id}`);
  };
}
