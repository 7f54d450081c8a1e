import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { moveDocumentToBank } from "#shared/documents/move-to-bank.ts";
import { isRemovable } from "#shared/invoices/remove.ts";
import type { Invoice } from "#shared/invoices/tables.ts";
import type { Id } from "#shared/values/id.ts";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { FormDialog } from "../ui/form-dialog.tsx";

export const MOVE_TO_BANK = "This is a bank statement";

function fateOf(invoice: Invoice): string {
  if (isRemovable(invoice)) return "The invoice that was read from it is removed.";
  const [reason, way] = invoice.locked ? ["its month is closed", "reopen it"] : ["it is matched", "undo that"];
  return `The invoice stays, and clients go on seeing it, because ${reason}. To remove it too, ${way} first.`;
}

interface Props {
  documentId: Id;
  invoice?: Invoice;
  onClose(): void;
}

export function MoveToBankDialog({ documentId, invoice, onClose }: Props): ReactNode {
  const { save } = useCommands();
  const [, navigate] = useLocation();

  async function move(): Promise<void> {
    await save([step(moveDocumentToBank, { id: documentId })]);
    navigate("/bank/statements");
  }
  return (
    <FormDialog
      title="Move it to the bank statements?"
      lead={`From then on only accountants can open the file. ${invoice ? `${fateOf(invoice)} ` : ""}This cannot be undone.`}
      action="Move it"
      isDestructive
      onSubmit={move}
      onClose={onClose}
    />
  );
}
