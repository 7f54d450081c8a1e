import { useLocation } from "wouter";
import { addInvoice } from "#shared/invoices/by-hand.ts";
import { newId } from "#shared/values/id.ts";
import { step, useCommands } from "../sync/use-commands.ts";

export const NEW_INVOICE_ACTION = "New invoice";

/** Adds a blank invoice, and opens it to be filled in by hand. */
export function useAddInvoice(): () => Promise<void> {
  const { attempt } = useCommands();
  const [, navigate] = useLocation();
  return async () => {
    const id = newId();
    if (await attempt(() => [step(addInvoice, { id, documentId: null })])) navigate(`/invoices/${id}`);
  };
}
