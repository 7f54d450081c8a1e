import { type ReactNode, useState } from "react";
import { decideApproval } from "#shared/approvals/commands.ts";
import { figuresOf, needsApproval, preparersOf } from "#shared/approvals/rules.ts";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import { MAX_DESCRIPTION_CHARS } from "#shared/values/text.ts";
import { useDevice } from "../app/device-context.ts";
import { useMay } from "../app/workspace-context.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { type Step, step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { formatTime } from "../ui/figures.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Notice } from "../ui/status.tsx";
import { useThreshold } from "./queries.ts";

/** An invoice's approval, with the decision for those who may make it. What is on screen is what is approved. */
export function ApprovalNotice({
  invoice,
  lines,
  onDecided,
}: {
  invoice: Invoice;
  lines: readonly Line[];
  onDecided?(): void;
}): ReactNode {
  const { save, attempt } = useCommands();
  const { userId } = useDevice();
  const mayDecide = useMay("approvals.decide") && !invoice.locked;
  const threshold = useThreshold();
  const [isSendingBack, setSendingBack] = useState(false);
  const decisions = useQuery(
    books
      .selectFrom("approvals")
      .leftJoin("members", "members.id", "approvals.decidedBy")
      .selectAll("approvals")
      .select("name")
      .where("approvals.id", "=", invoice.id),
  );
  const [decision] = decisions ?? [];
  const by = decision && `${decision.name ?? "a former member"} on ${formatTime(decision.decidedAt)}`;
  if (decision?.approved) return <Notice tone="good">Approved by {by}.</Notice>;
  if (!decisions || !needsApproval(invoice, threshold)) return null;

  const deciding = (reason: string | null): Step[] => [
    step(decideApproval, {
      invoiceId: invoice.id,
      figures: figuresOf(invoice, lines),
      reason,
      saw: decision?.approved ?? null,
    }),
  ];
  const isReady = lines.every((line) => line.voided || line.categoryId);
  const isOwn = preparersOf(invoice, lines).has(userId);
  const waits = !isReady
    ? " once every line has a category"
    : mayDecide && isOwn
      ? " by someone else, since you prepared it"
      : "";
  const actions = mayDecide && isReady && !isOwn && (
    <>
      <Button onClick={async () => (await attempt(() => deciding(null))) && onDecided?.()}>Approve</Button>
      <Button onClick={() => setSendingBack(true)}>Send back</Button>
    </>
  );
  return (
    <Notice tone="warning" action={actions}>
      {decision ? `Sent back by ${by}: ${decision.reason}` : `It needs an accountant admin's approval${waits}.`}
      {isSendingBack && (
        <FormDialog
          title="Send the invoice back"
          lead="It returns to the queue when its figures have been changed."
          action="Send it back"
          onSubmit={async (field) => save(deciding(field("reason"))).then(onDecided)}
          onClose={() => setSendingBack(false)}
        >
          <Field label="Reason" name="reason" maxLength={MAX_DESCRIPTION_CHARS} autoComplete="off" required />
        </FormDialog>
      )}
    </Notice>
  );
}
