import type { CodeBook } from "../code-book.ts";
import type { Entry } from "../entries.ts";
import { importFileOf, invoiceRowsOf } from "./invoice-rows.ts";

const CONTACT =
  "*ContactName EmailAddress POAddressLine1 POAddressLine2 POAddressLine3 POAddressLine4 POCity PORegion POPostalCode POCountry";
const CODES = "*AccountCode *TaxType TaxAmount TrackingName1 TrackingOption1 TrackingName2 TrackingOption2 Currency";
const BILLS = `${CONTACT} *InvoiceNumber *InvoiceDate *DueDate InventoryItemCode Description *Quantity *UnitAmount ${CODES}`;
const SALES = `${CONTACT} *InvoiceNumber Reference *InvoiceDate *DueDate InventoryItemCode *Description *Quantity *UnitAmount Discount ${CODES}`;

export function draftXero(entries: readonly Entry[], isSales: boolean, book: CodeBook): () => Uint8Array {
  const rows = invoiceRowsOf(entries, book).map(({ entry, line, ...row }) => ({
    "*ContactName": row.partner,
    "*InvoiceNumber": row.number,
    "*InvoiceDate": row.date,
    "*DueDate": row.dueDate,
    [isSales ? "*Description" : "Description"]: row.description,
    // Xero multiplies and rounds, so only a quantity of one is sure to give the line's own amount.
    "*Quantity": "1",
    "*UnitAmount": row.net,
    "*AccountCode": book.accountOf(line),
    "*TaxType": row.taxCode,
    TaxAmount: row.tax,
    Currency: entry.invoice.currency,
  }));
  return () => importFileOf((isSales ? SALES : BILLS).split(" "), rows);
}
