import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import type { Invoice } from "#shared/invoices/tables.ts";
import { addDays, lastDayOf, type Month, monthOf } from "#shared/values/date.ts";
import { useMay } from "../app/workspace-context.ts";
import { headerChange } from "../invoices/edit-steps.ts";
import { Button } from "../ui/button.tsx";
import { formatDate, formatMonth } from "../ui/figures.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { dates } from "../ui/notations.ts";
import { Notice } from "../ui/status.tsx";
import { TypedField } from "../ui/typed-field.tsx";
import { useUndoable, useUndoableSave } from "../undo/use-undoable.ts";
import { useMonths } from "./use-months.ts";

export function LockedNotice({ month }: { month: Month }): ReactNode {
  return (
    <Notice>
      <Link href={`/closing/${month}`}>{formatMonth(month)}</Link> is closed, so this cannot be changed.
    </Notice>
  );
}

function BookLateDialog({ invoice, onClose }: { invoice: Invoice; onClose(): void }): ReactNode {
  const save = useUndoableSave();
  const periods = useMonths()?.periods;
  if (!periods) return null;
  let month = invoice.month;
  while (periods.get(month)?.closed) month = monthOf(addDays(lastDayOf(month), 1));

  async function book(field: (name: string) => string): Promise<void> {
    const bookedOn = dates().read(field("date"));
    if (periods?.get(monthOf(bookedOn))?.closed) throw new Error(`${formatMonth(monthOf(bookedOn))} is closed too.`);
    await save(headerChange(invoice, { bookedOn }), `Booked into ${formatMonth(monthOf(bookedOn))}.`);
  }
  return (
    <FormDialog
      title="Book it into an open month"
      lead="It keeps its own dates and exchange rate, and counts on this day."
      action="Book it"
      onSubmit={book}
      onClose={onClose}
    >
      <TypedField label="Booking date" name="date" notation={dates()} initial={`${month}-01`} required />
    </FormDialog>
  );
}

/** Where an invoice stands with its month. */
export function MonthNotices({ invoice }: { invoice: Invoice }): ReactNode {
  const act = useUndoable();
  const mayEdit = useMay("invoices.edit");
  const [isBooking, setBooking] = useState(false);
  if (invoice.locked) return <LockedNotice month={invoice.month} />;
  if (invoice.late) {
    return (
      <Notice tone="warning" action={mayEdit && <Button onClick={() => setBooking(true)}>Book it later</Button>}>
        A late arrival: {formatMonth(invoice.month)} is closed, so it is in no figure yet.
        {isBooking && <BookLateDialog invoice={invoice} onClose={() => setBooking(false)} />}
      </Notice>
    );
  }
  if (!invoice.bookedOn) return null;
  const back = (
    <Button onClick={() => act(headerChange(invoice, { bookedOn: null }), "It counts on its own date.")}>
      Use its own date
    </Button>
  );
  return <Notice action={mayEdit && back}>It came late, and is booked on {formatDate(invoice.bookedOn)}.</Notice>;
}
