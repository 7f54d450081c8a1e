import { type Amount, amountToDecimal } from "../../money/amount.ts";
import { type Cell, csvOf } from "../../spreadsheets/csv.ts";
import type { BusinessDate } from "../../values/date.ts";
import { oneLine } from "../../values/text.ts";
import type { CodeBook } from "../code-book.ts";
import type { Entry } from "../entries.ts";

/** One line of an invoice, in the invoice's own currency. A credit note's amounts are negative. */
interface InvoiceRow {
  entry: Entry;
  line: Entry["lines"][number];
  partner: string;
  number: string;
  date: string;
  dueDate: string;
  description: string;
  net: Cell;
  tax: Cell;
  taxCode: string;
}

const dayFirst = (date: BusinessDate): string => date.split("-").reverse().join("/");

export function invoiceRowsOf(entries: readonly Entry[], book: CodeBook): InvoiceRow[] {
  const taken = new Set<string>();
  return entries.flatMap((entry) => {
    const { invoice, date } = entry;
    const stated = oneLine(invoice.number ?? "");
    // Both programs join the rows that have one number into one invoice.
    let number = stated;
    for (let nth = 2; taken.has(number.toLowerCase()); nth++) number = `${stated} (${nth})`;
    taken.add(number.toLowerCase());
    const money = (amount: Amount): Cell => ({
      decimal: amountToDecimal(invoice.creditNote ? -amount : amount, invoice.currency),
    });
    const asTaxed = (line: InvoiceRow["line"]): InvoiceRow["line"] =>
      book.isUnreclaimable(entry, line) ? { ...line, net: line.net + line.tax, tax: 0, rate: "0" } : line;
    return entry.lines.map(asTaxed).map((line) => ({
      entry,
      line,
      partner: oneLine(entry.partner ?? ""),
      number,
      date: dayFirst(date),
      dueDate: dayFirst(invoice.dueDate ?? date),
      description: oneLine(line.description) || oneLine(line.category?.name ?? ""),
      net: money(line.net),
      tax: money(line.tax),
      taxCode: book.taxCodeOf(entry, line),
    }));
  });
}

export function importFileOf(headings: readonly string[], rows: readonly Partial<Record<string, Cell>>[]): Uint8Array {
  const text = csvOf([headings, ...rows.map((row) => headings.map((heading) => row[heading] ?? ""))]);
  return new TextEncoder().encode(text);
}
