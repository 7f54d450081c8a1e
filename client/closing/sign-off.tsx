import { Lock, LockOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { blockersOf, type MonthReview } from "#shared/closing/checks.ts";
import { closeMonth, reopenMonth } from "#shared/closing/commands.ts";
import type { Month } from "#shared/values/date.ts";
import { MAX_DESCRIPTION_CHARS } from "#shared/values/text.ts";
import { useAccount } from "../app/device-context.ts";
import { useMay } from "../app/workspace-context.ts";
import { step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { formatMonth } from "../ui/figures.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { hasEnded } from "./use-months.ts";

export function CloseButton({ month, review }: { month: Month; review: MonthReview }): ReactNode {
  const { save } = useCommands();
  const { user } = useAccount();
  // The totals as they were when the dialog opened are what is signed.
  const [signing, setSigning] = useState<MonthReview>();
  if (!useMay("closing.edit")) return null;
  return (
    <>
      <Button
        look="primary"
        icon={Lock}
        disabled={!hasEnded(month) || blockersOf(review).length > 0}
        onClick={() => setSigning(review)}
      >
        Sign off and close
      </Button>
      {signing && (
        <FormDialog
          title={`Close ${formatMonth(month)}?`}
          lead={`You sign off its totals as ${user.name}. Its invoices and transactions are then locked, and only an accountant admin can reopen it.`}
          action="Close the month"
          onSubmit={async () => save([step(closeMonth, { month, saw: signing.totals })])}
          onClose={() => setSigning(undefined)}
        />
      )}
    </>
  );
}

export function ReopenButton({ month }: { month: Month }): ReactNode {
  const { save } = useCommands();
  const [isAsking, setAsking] = useState(false);
  if (!useMay("closing.reopen")) return null;
  return (
    <>
      <Button icon={LockOpen} onClick={() => setAsking(true)}>
        Reopen
      </Button>
      {isAsking && (
        <FormDialog
          title={`Reopen ${formatMonth(month)}?`}
          lead="Its late arrivals join it, and its figures can change again. The reason goes in the audit trail."
          action="Reopen the month"
          onSubmit={async (field) => save([step(reopenMonth, { month, reason: field("reason") })])}
          onClose={() => setAsking(false)}
        >
          <Field label="Reason" name="reason" maxLength={MAX_DESCRIPTION_CHARS} autoComplete="off" required />
        </FormDialog>
      )}
    </>
  );
}
