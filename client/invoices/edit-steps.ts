import type { InputOf } from "#shared/commands/command.ts";
import { type Edit, editOf } from "#shared/commands/edit-command.ts";
import { addInvoice, addLine, splitAmounts, splitLine } from "#shared/invoices/by-hand.ts";
import { editInvoices, editLines } from "#shared/invoices/edit.ts";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import type { Amount, Currency } from "#shared/money/amount.ts";
import { type Id, newId } from "#shared/values/id.ts";
import { step } from "../sync/step.ts";
import { adding, editing, together, type Undoable } from "../undo/undoable.ts";

export type HeaderField = InputOf<typeof editInvoices>["edits"][number]["field"];
export type LineField = InputOf<typeof editLines>["edits"][number]["field"];

function editsOf<Shape extends Invoice | Line, Name extends keyof Shape>(
  row: Shape,
  values: Partial<Pick<Shape, Name>>,
  currency: Currency,
): Edit<Shape, Name>[] {
  return (Object.keys(values) as Name[]).map((field) => ({
    ...editOf(row, field, values[field] as Shape[Name]),
    currency,
  }));
}

/** Only the values that differ are sent, so that they cannot conflict with a colleague's. */
export function lineChange(line: Line, values: Partial<Pick<Line, LineField>>, currency: Currency): Undoable {
  return editing(
    editLines,
    editsOf<Line, LineField>(line, values, currency).filter(({ saw, value }) => saw !== value),
  );
}

export function headerChange(invoice: Invoice, values: Partial<Pick<Invoice, HeaderField>>): Undoable {
  return editing(editInvoices, editsOf<Invoice, HeaderField>(invoice, values, invoice.currency));
}

const voiding = (id: Id): Edit<{ voided: boolean }, "voided"> => editOf({ id, voided: false }, "voided", true);

export function invoiceAddition(id: Id): Undoable {
  return adding(() => step(addInvoice, { id, documentId: null }), editing(editInvoices, [voiding(id)]));
}

export function lineAddition(line: Omit<InputOf<typeof addLine>, "id">): Undoable {
  const id = newId();
  return adding(() => step(addLine, { id, ...line }), editing(editLines, [voiding(id)]));
}

/** Its undo gives the line back its figures, and voids the part. */
export function lineSplit(line: Line, net: Amount, currency: Currency): Undoable {
  const partId = newId();
  const [rest] = splitAmounts(line, net);
  const whole = { net: line.net, tax: line.tax, quantity: line.quantity };
  return adding(
    () => step(splitLine, { id: line.id, newId: partId, sawNet: line.net, net }),
    together(lineChange({ ...line, ...rest, quantity: null }, whole, currency), editing(editLines, [voiding(partId)])),
  );
}
