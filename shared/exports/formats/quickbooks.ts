import type { CodeBook } from "../code-book.ts";
import type { Entry } from "../entries.ts";
import { importFileOf, invoiceRowsOf } from "./invoice-rows.ts";

const BILLS =
  "*BillNo *Supplier *BillDate *DueDate Terms Location Memo *Account LineDescription *LineAmount Currency LineTaxCode LineTaxAmount";
const SALES =
  "*InvoiceNo *Customer *InvoiceDate *DueDate Terms Location Memo Item(Product/Service) ItemDescription ItemQuantity ItemRate *ItemAmount Currency ItemTaxCode ItemTaxAmount";

export function draftQuickBooks(entries: readonly Entry[], isSales: boolean, book: CodeBook): () => Uint8Array {
  const rows = invoiceRowsOf(entries, book).map(({ entry, line, taxCode, ...row }) => {
    const both = { "*DueDate": row.dueDate, Currency: entry.invoice.currency };
    if (!isSales) {
      return {
        ...both,
        "*BillNo": row.number,
        "*Supplier": row.partner,
        "*BillDate": row.date,
        "*Account": book.accountOf(line),
        LineDescription: row.description,
        "*LineAmount": row.net,
        LineTaxCode: taxCode,
        LineTaxAmount: row.tax,
      };
    }
    return {
      ...both,
      "*InvoiceNo": row.number,
      "*Customer": row.partner,
      "*InvoiceDate": row.date,
      // A sale reaches its account through a product or service.
      "Item(Product/Service)": book.ask("item", { subject: line.categoryId ?? "", name: line.category?.name }),
      ItemDescription: row.description,
      ItemQuantity: "1",
      ItemRate: row.net,
      "*ItemAmount": row.net,
      ItemTaxCode: taxCode,
      ItemTaxAmount: row.tax,
    };
  });
  return () => importFileOf((isSales ? SALES : BILLS).split(" "), rows);
}
