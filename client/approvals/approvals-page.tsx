import { BadgeCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { setApprovalThreshold } from "#shared/approvals/commands.ts";
import { invoiceTitle } from "#shared/invoices/edit.ts";
import { formatAmount } from "#shared/money/format.ts";
import { typedAmount } from "#shared/money/typed.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { useQuery } from "../queries/use-query.ts";
import { step } from "../sync/step.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { formatDate, Money } from "../ui/figures.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { amountsIn } from "../ui/notations.ts";
import { Column, Part } from "../ui/page.tsx";
import { Badge } from "../ui/status.tsx";
import { TypedField } from "../ui/typed-field.tsx";
import { swapping } from "../undo/undoable.ts";
import { useUndoableSave } from "../undo/use-undoable.ts";
import { awaitingApproval, useThreshold } from "./queries.ts";

export function ApprovalsPage(): ReactNode {
  const { currency } = useWorkspace();
  const save = useUndoableSave();
  const threshold = useThreshold();
  const waiting = useQuery(awaitingApproval());
  const mayConfigure = useMay("approvals.configure");
  const [isConfiguring, setConfiguring] = useState(false);
  if (threshold === undefined || !waiting) return null;

  const lead =
    threshold === null
      ? "No invoice needs approval in this workspace."
      : `An invoice above ${formatAmount(threshold, currency)} needs the approval of an accountant admin who did not prepare it.`;
  const configure = async (text: string): Promise<void> =>
    save(
      swapping(threshold, text.trim() ? typedAmount(text, currency) : null, (_, to) =>
        step(setApprovalThreshold, { threshold: to }),
      ),
      "The amount for approvals is changed.",
    );
  return (
    <Column>
      <Part
        title="Waiting for approval"
        lead={lead}
        actions={mayConfigure && <Button onClick={() => setConfiguring(true)}>Set the amount</Button>}
      >
        {threshold !== null && waiting.length === 0 && (
          <Empty icon={BadgeCheck} title="Nothing is waiting" text="A changed invoice comes back here." />
        )}
        <ul className="card card-list">
          {waiting.map((invoice) => (
            <li key={invoice.id}>
              <Link href={`/invoices/${invoice.id}?from=approvals`} className="two-lines">
                <strong>{invoice.partner ?? "No partner"}</strong>
                <small>
                  {[invoiceTitle(invoice), invoice.bookingDate && formatDate(invoice.bookingDate), invoice.reason]
                    .filter(Boolean)
                    .join(" · ")}
                </small>
              </Link>
              {invoice.reason && <Badge tone="warning">Sent back</Badge>}
              <Money amount={invoice.total} currency={invoice.currency} />
            </li>
          ))}
        </ul>
      </Part>
      {isConfiguring && (
        <FormDialog
          title="Which invoices need approval?"
          lead="It applies to every month that is still open. Leave it empty to turn approvals off."
          action="Save"
          onSubmit={(field) => configure(field("amount"))}
          onClose={() => setConfiguring(false)}
        >
          <TypedField
            label={`Those above this total, in ${currency}`}
            name="amount"
            notation={amountsIn(currency)}
            initial={threshold}
          />
        </FormDialog>
      )}
    </Column>
  );
}
