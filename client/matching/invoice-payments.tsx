import type { ReactNode } from "react";
import { invoiceTitle } from "#shared/invoices/edit.ts";
import { openOf } from "#shared/invoices/payment.ts";
import type { Invoice } from "#shared/invoices/tables.ts";
import { formatAmount } from "#shared/money/format.ts";
import { useMay } from "../app/workspace-context.ts";
import { History } from "../audit/audit-list.tsx";
import { useQuery } from "../queries/use-query.ts";
import { Button } from "../ui/button.tsx";
import { Picker } from "../ui/picker.tsx";
import { useUndoable } from "../undo/use-undoable.ts";
import { MatchList } from "./match-list.tsx";
import { matchMaking } from "./match-steps.ts";
import { unpaidOfPartner } from "./queries.ts";

/** A credit note against an invoice of the same partner, as far as the smaller of the two goes. */
function SetOff({ invoice, partnerId }: { invoice: Invoice; partnerId: string }): ReactNode {
  const act = useUndoable();
  const open = openOf(invoice);
  const opposite =
    useQuery(unpaidOfPartner(partnerId, invoice.currency))?.filter((other) => openOf(other) * open < 0) ?? [];
  if (opposite.length === 0) return null;

  function setOff(id: string): void {
    const other = opposite.find((each) => each.id === id);
    if (!other) return;
    const amount = Math.sign(open) * Math.min(Math.abs(open), Math.abs(openOf(other)));
    const part = (invoiceId: string, settled: number) => ({
      invoiceId,
      paid: settled,
      settled,
      writeOff: null,
      currency: invoice.currency,
    });
    void act(
      matchMaking(null, [part(invoice.id, amount), part(id, -amount)]),
      `${formatAmount(Math.abs(amount), invoice.currency)} set off.`,
    );
  }

  const choices = opposite.map((other) => ({
    value: other.id,
    label: invoiceTitle(other),
    hint: formatAmount(Math.abs(openOf(other)), other.currency),
  }));
  return (
    <div className="row">
      <Picker label="Set off against" choices={choices} onPick={setOff}>
        <Button>Set off against {invoice.creditNote ? "an invoice" : "a credit note"}</Button>
      </Picker>
    </div>
  );
}

/** For accountants only: clients see the payment status, and nothing of the payments. */
export function InvoicePayments({ invoice }: { invoice: Invoice }): ReactNode {
  const maySetOff = useMay("bank.edit") && !invoice.voided;
  return (
    <div className="stack invoice-payments">
      <MatchList of="invoiceId" id={invoice.id} />
      {maySetOff && invoice.partnerId && <SetOff invoice={invoice} partnerId={invoice.partnerId} />}
      <History subjectId={invoice.id} />
    </div>
  );
}
