import type { InputOf } from "#shared/commands/command.ts";
import { editOf } from "#shared/commands/edit-command.ts";
import { editInvoices, editLines } from "#shared/invoices/edit.ts";
import { dueOf, fitsWithin } from "#shared/invoices/payment.ts";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import { editSteps, type Step, step } from "../sync/use-commands.ts";

export type HeaderField = InputOf<typeof editInvoices>["edits"][number]["field"];
export type LineField = InputOf<typeof editLines>["edits"][number]["field"];

function editsOf<Shape extends Invoice | Line, Name extends keyof Shape>(
  row: Shape,
  values: Partial<Pick<Shape, Name>>,
): ReturnType<typeof editOf<Shape, Name>>[] {
  return (Object.keys(values) as Name[]).map((field) => editOf(row, field, values[field] as Shape[Name]));
}

/** Only the values that differ are sent, so that they cannot conflict with a colleague's. */
export function lineSteps(line: Line, values: Partial<Pick<Line, LineField>>): Step[] {
  return editSteps(
    editLines,
    editsOf<Line, LineField>(line, values).filter(({ saw, value }) => saw !== value),
  );
}

/** A receipt's single line mirrors its total, and follows when the total or the tax is corrected. */
export function headerSteps(
  invoice: Invoice,
  lines: readonly Line[],
  values: Partial<Pick<Invoice, HeaderField>>,
): Step[] {
  const header = step(editInvoices, { edits: editsOf<Invoice, HeaderField>(invoice, values) });
  const [only, another] = lines.filter((line) => !line.voided);
  if (!only || another || only.net + only.tax !== (invoice.total ?? 0) || !("total" in values || "tax" in values))
    return [header];
  const edited = { ...invoice, ...values };
  // A total below what is paid may be refused, and the line must not move alone.
  if (invoice.settled !== 0 && !fitsWithin(invoice.settled, dueOf(edited))) return [header];
  const { total, tax } = edited;
  return [header, ...lineSteps(only, { net: (total ?? 0) - (tax ?? 0), tax: tax ?? 0 })];
}
