import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { type Invoice, type Line, rateDateOf } from "#shared/invoices/tables.ts";
import { sumAmounts } from "#shared/money/amount.ts";
import { formatAmount } from "#shared/money/format.ts";
import { useMay } from "../app/workspace-context.ts";
import { RateDialog } from "../rates/rate-dialog.tsx";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { formatDate } from "../ui/figures.tsx";
import { Notice } from "../ui/status.tsx";
import { useUndoable } from "../undo/use-undoable.ts";
import { type HeaderField, headerChange } from "./edit-steps.ts";
import { useEditable } from "./use-editable.ts";

/** What is the matter with an invoice, each thing with the way to mend it. Clients are spared the accountant's doubts. */
export function InvoiceNotices({ invoice, lines }: { invoice: Invoice; lines: readonly Line[] }): ReactNode {
  const act = useUndoable();
  const mayEdit = useEditable(invoice);
  const isFirmSide = useMay("masterData.view");
  const [isAddingRate, setAddingRate] = useState(false);
  const { currency, total, duplicateOf, warnings } = invoice;
  const date = rateDateOf(invoice);

  const setting = (values: Partial<Pick<Invoice, HeaderField>>, words: string) => (): Promise<boolean> =>
    act(headerChange(invoice, values), words);
  const markChecked = setting({ checked: true }, "Marked as checked.");
  const button = (label: string, onClick: () => void, hint?: string): ReactNode =>
    mayEdit && (
      <Button hint={hint} onClick={onClick}>
        {label}
      </Button>
    );
  const isUnchecked = warnings.length > 0 && !invoice.checked && !invoice.locked;
  useActions([{ name: "Mark as checked", keys: ["v"], run: mayEdit && isUnchecked && markChecked }]);

  if (invoice.voided)
    return (
      <Notice action={button("Restore", setting({ voided: false }, "The invoice is restored."))}>
        This invoice is void. It is kept, but counts in no figure.
      </Notice>
    );
  if (!isFirmSide) return null;
  const counted = lines.filter((line) => !line.voided);
  const tax = sumAmounts(counted.map((line) => line.tax));
  const sum = sumAmounts([tax, ...counted.map((line) => line.net)]);
  const decide = (
    <>
      {button("Void this one", setting({ voided: true }, "The invoice is voided."))}
      {button("Keep both", setting({ notDuplicate: true }, "Both are kept."))}
    </>
  );
  return (
    <>
      {duplicateOf && (
        <Notice tone="warning" action={decide}>
          Likely a duplicate: <Link href={`/invoices/${duplicateOf}`}>an earlier invoice</Link> has the same partner,
          number and total.
        </Notice>
      )}
      {isUnchecked && (
        <Notice tone="warning" action={button("Checked", markChecked, "v")}>
          {[...new Set(warnings)].join("\n")}
        </Notice>
      )}
      {invoice.addsUp && !invoice.locked && invoice.tax !== null && invoice.tax !== tax && (
        <Notice tone="warning" action={button("Use the lines' tax", setting({ tax }, "Tax taken from the lines."))}>
          The lines' tax is {formatAmount(tax, currency)}, not {formatAmount(invoice.tax, currency)}. Reports and
          exports go by the lines.
        </Notice>
      )}
      {!invoice.addsUp && (total !== null || sum !== 0) && (
        <Notice
          tone="warning"
          action={
            counted.length > 0 &&
            button("Use the lines' sum", setting({ total: sum, tax }, "Total taken from the lines."))
          }
        >
          The lines add up to {formatAmount(sum, currency)} with tax
          {total === null
            ? ", and there is no total."
            : `, which is ${formatAmount(Math.abs(total - sum), currency)} ${sum < total ? "less" : "more"} than the total.`}
        </Notice>
      )}
      {date && total !== null && invoice.baseTotal === null && (
        <Notice tone="warning" action={button("Add a rate", () => setAddingRate(true))}>
          There is no rate for {currency} on {formatDate(date)} or the five days before.
        </Notice>
      )}
      {(!date || total === null) && <Notice>It counts in the books once it has a date and a total.</Notice>}
      {isAddingRate && <RateDialog currency={currency} date={date ?? undefined} onClose={() => setAddingRate(false)} />}
    </>
  );
}
