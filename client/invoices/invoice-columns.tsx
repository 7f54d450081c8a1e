import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Category } from "#shared/categories/tables.ts";
import { openOf } from "#shared/invoices/payment.ts";
import type { Invoice, Line } from "#shared/invoices/tables.ts";
import { formatAmount } from "#shared/money/format.ts";
import { useMay } from "../app/workspace-context.ts";
import { formatDate, Money } from "../ui/figures.tsx";
import type { ListColumn } from "../ui/list-table.tsx";
import { Badge } from "../ui/status.tsx";
import { categoriesOf } from "./categories-of.ts";
import { COLUMN_WIDTHS } from "./list-layout.ts";
import type { ListedInvoice } from "./queries.ts";

type Categorized = readonly Pick<Line, "categoryId">[];

function problemOf(invoice: Invoice): string | null {
  if (invoice.duplicateOf) return "Likely duplicate";
  if (invoice.late) return "Late arrival";
  if (!invoice.bookingDate || invoice.total === null) return "Incomplete";
  if (!invoice.addsUp) return "Does not add up";
  if (invoice.baseTotal === null) return "No rate";
  return invoice.warnings.length > 0 && !invoice.checked && !invoice.locked ? "To check" : null;
}

/** The most pressing thing about an invoice. A client sees only whether it is done. */
export function InvoiceStatus({ invoice, lines }: { invoice: Invoice; lines: Categorized }): ReactNode {
  const isFirmSide = useMay("masterData.view");
  if (invoice.voided) return <Badge>Void</Badge>;
  const problem = problemOf(invoice);
  if (!problem && lines.every((line) => line.categoryId !== null)) return <Badge>Categorized</Badge>;
  if (!isFirmSide) return <Badge tone="good">With your accountant</Badge>;
  return <Badge tone={problem ? "danger" : "warning"}>{problem ?? "Needs a category"}</Badge>;
}

export function paymentStatus(invoice: Invoice): string {
  if (invoice.voided || invoice.total === null) return "";
  const open = Math.abs(openOf(invoice));
  if (open === 0) return invoice.creditNote ? "Settled" : "Paid";
  return invoice.settled === 0 ? "Unpaid" : `${formatAmount(open, invoice.currency)} open`;
}

export function invoiceColumns(categories: readonly Category[]): ListColumn<ListedInvoice>[] {
  return [
    {
      name: "Date",
      width: COLUMN_WIDTHS.Date,
      sort: "-date",
      cell: ({ issueDate }) => <span className="figure muted">{issueDate ? formatDate(issueDate) : "No date"}</span>,
    },
    {
      name: "Partner",
      sort: "partner",
      cell: ({ id, partner, creditNote }) => (
        <>
          <Link href={`/invoices/${id}`} tabIndex={-1}>
            {partner ?? "No partner"}
          </Link>
          {creditNote && <span className="muted"> · Credit note</span>}
        </>
      ),
    },
    {
      name: "Number",
      width: COLUMN_WIDTHS.Number,
      sort: "number",
      wideOnly: true,
      cell: ({ number }) => <span className="muted">{number}</span>,
    },
    { name: "Categories", wideOnly: true, cell: ({ lines }) => categoriesOf(lines ?? [], categories) },
    {
      name: "Status",
      width: COLUMN_WIDTHS.Status,
      wideOnly: true,
      cell: (row) => <InvoiceStatus invoice={row} lines={row.lines ?? []} />,
    },
    {
      name: "Payment",
      width: COLUMN_WIDTHS.Payment,
      wideOnly: true,
      cell: (row) => <span className="muted figure">{paymentStatus(row)}</span>,
    },
    {
      name: "Total",
      width: COLUMN_WIDTHS.Total,
      sort: "-total",
      isFigure: true,
      cell: ({ signedTotal, currency }) => <Money amount={signedTotal} currency={currency} signed />,
    },
  ];
}
