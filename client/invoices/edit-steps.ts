import type { InputOf } from "#shared/commands/command.ts";
import { type Edit, editOf } from "#shared/commands/edit-command.ts";
import { editInvoices, editLines } from "#shared/invoices/edit.ts";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import type { Currency } from "#shared/money/amount.ts";
import { editing, type Undoable } from "../undo/undoable.ts";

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
