import { categories } from "#shared/categories/tables.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { documentIdFor } from "#shared/documents/tables.ts";
import { editLines } from "#shared/invoices/edit.ts";
import { invoiceIdFor, lineIdFor } from "#shared/invoices/tables.ts";
import { addDays, type Period } from "../year/calendar.ts";
import type { Sitting } from "./sitting.ts";
import type { InvoiceFile } from "./upload-invoices.ts";

export const BACKLOG_DAYS = 35;

/** How many lines of each recent invoice are done, in turn: most are untouched, some finished, some only begun. */
const BACKLOG_LINES_DONE = [0, Number.POSITIVE_INFINITY, 0, 1, 0];

/** The `urgent` ones are finished however recent they are. */
export function categorize(
  { send }: Sitting,
  invoices: readonly InvoiceFile[],
  { year, urgent }: { year: Period; urgent: readonly InvoiceFile[] },
): Promise<void> {
  const backlogFrom = addDays(year.last, -BACKLOG_DAYS);
  const edits = invoices.flatMap((each, index) => {
    const { invoice, file } = each;
    const invoiceId = invoiceIdFor(documentIdFor(file.sha256));
    const waits = invoice.issueDate > backlogFrom && !urgent.includes(each);
    const done = waits ? BACKLOG_LINES_DONE[index % BACKLOG_LINES_DONE.length] : undefined;
    return invoice.lines.slice(0, done).map((line, position) => ({
      id: lineIdFor(invoiceId, position),
      field: "categoryId" as const,
      saw: null,
      value: idForName(categories, line.category, []),
    }));
  });
  return send(editLines, edits.length > 0 ? [{ edits }] : []);
}
