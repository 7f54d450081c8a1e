import type { Category } from "#shared/categories/tables.ts";
import { formatDate, formatSigned } from "../../ui/figures.tsx";
import { categoriesOf } from "../categories-of.ts";
import type { ListedInvoice } from "../queries.ts";

export function cellsOf(invoice: ListedInvoice, categories: readonly Category[]): Record<string, string> {
  const { issueDate, partner, number, lines, signedTotal, currency } = invoice;
  return {
    Date: issueDate ? formatDate(issueDate) : "",
    Partner: partner ?? "",
    Number: number ?? "",
    Categories: categoriesOf(lines ?? [], categories),
    Total: signedTotal === null ? "" : formatSigned(signedTotal, currency),
  };
}
