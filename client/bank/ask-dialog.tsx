import type { ReactNode } from "react";
import { askAboutTransaction } from "#shared/bank/ask-client.ts";
import type { Transaction } from "#shared/bank/tables.ts";
import { newId } from "#shared/values/id.ts";
import { MAX_DESCRIPTION_CHARS } from "#shared/values/text.ts";
import { sayPayment } from "../requests/request-list.tsx";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Field } from "../ui/field.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";

export function AskDialog({ transaction, onClose }: { transaction: Transaction; onClose(): void }): ReactNode {
  const { save } = useCommands();
  return (
    <FormDialog
      title="Ask the client for the document"
      lead="Everyone at the client will see your question and this line, and nothing else of the transaction."
      action="Ask"
      onSubmit={async (field) =>
        save([step(askAboutTransaction, { id: newId(), transactionId: transaction.id, question: field("question") })])
      }
      onClose={onClose}
    >
      <blockquote className="written">{sayPayment(transaction)}</blockquote>
      <Field
        label="Your question"
        name="question"
        defaultValue="Please send the receipt or invoice for this payment."
        maxLength={MAX_DESCRIPTION_CHARS}
        required
      />
    </FormDialog>
  );
}
