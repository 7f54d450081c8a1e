import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Category } from "#shared/categories/tables.ts";
import type { Line } from "#shared/invoices/tables.ts";
import { formatDate, Money } from "../ui/figures.tsx";
import type { ListColumn } from "../ui/list-table.tsx";
import { Badge } from "../ui/status.tsx";
import type { ListedInvoice } from "./queries.ts";

type Categorized = readonly Pick<Line, "categoryId">[];

export function InvoiceStatus({ lines, warnings }: { lines: Categorized; warnings: readonly string[] }): ReactNode {
  if (lines.some((line) => line.categoryId === null)) return <Badge tone="warning">Needs a category</Badge>;
  if (warnings.length > 0) return <Badge tone="warning">Has a warning</Badge>;
  return <Badge>Categorized</Badge>;
}

function categoriesOf(lines: Categorized, categories: readonly Category[]): string {
  const ids = new Set(lines.map((line) => line.categoryId));
  return [...ids].flatMap((id) => categories.find((category) => category.id === id)?.name ?? []).join(", ");
}

export function invoiceColumns(categories: readonly Category[]): ListColumn<ListedInvoice>[] {
  return [
    {
      name: "Date",
      width: 118,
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
      width: 160,
      sort: "number",
      wideOnly: true,
      cell: ({ number }) => <span className="muted">{number}</span>,
    },
    { name: "Categories", wideOnly: true, cell: ({ lines }) => categoriesOf(lines ?? [], categories) },
    {
      name: "Status",
      width: 148,
      wideOnly: true,
      cell: (row) => <InvoiceStatus lines={row.lines ?? []} warnings={row.warnings} />,
    },
    {
      name: "Total",
      width: 136,
      sort: "-total",
      isFigure: true,
      cell: ({ signedTotal, currency }) => <Money amount={signedTotal} currency={currency} signed />,
    },
  ];
}
