import { cutToFit } from "../../values/text.ts";
import { type Doubt, doubtSchema, type InvoiceReading, MAX_TEXT_CHARS, UnreadableFile } from "../reading.ts";
import { findAmounts } from "./amounts.ts";
import { findBlocks } from "./blocks.ts";
import { findCurrency } from "./currency.ts";
import { findDates } from "./dates.ts";
import type { Finding } from "./finding.ts";
import { findIban, findPaymentReference, findTaxIds } from "./ids.ts";
import { findNumber, isCreditNote, namesItself } from "./number.ts";
import { originOf } from "./origin.ts";
import type { Page } from "./page.ts";
import { findBuyer, findSeller } from "./parties.ts";
import { cellsOf, toRows } from "./rows.ts";

/** Reads an invoice or a receipt from the words on its pages. Throws `UnreadableFile` if they are neither. */
export function readLayout(pages: readonly Page[]): InvoiceReading {
  const rows = toRows(pages);
  if (rows.length === 0) throw new UnreadableFile("No text was found in this file. Check that it shows the document.");
  const origin = originOf(rows);
  const currency = findCurrency(rows, origin);
  const { total, tax, lines } = findAmounts(rows, currency.value);
  const dates = findDates(rows, origin, currency.value);
  const number = findNumber(rows);
  const signs = [total.value, dates.issueDate.value, number.value, namesItself(rows) || null];
  if (signs.filter((sign) => sign !== null).length < 2 && (total.value === null || total.doubt))
    throw new UnreadableFile("This does not look like an invoice or a receipt: no total was found in it.");

  const blocks = findBlocks(rows);
  const seller = findSeller(rows, blocks);
  const taxIds = findTaxIds(rows, blocks);
  const iban = findIban(rows);
  const paymentReference = findPaymentReference(rows);
  // Till receipts often have no number, and nobody needs one. An invoice must have one.
  const isReceipt = cellsOf(rows).every((cell) => cell.scanned) && !iban && dates.dueDate.value === null;
  const numberDoubt = number.doubt ?? (number.value === null ? "No invoice number was found." : null);
  const findings: Partial<Record<Doubt, Finding<unknown>>> = { seller, currency, total, tax, ...dates };
  if (numberDoubt && !isReceipt) findings.number = { ...number, doubt: numberDoubt };
  const doubts = doubtSchema.options.filter((field) => findings[field]?.doubt);
  return {
    kind: "invoice",
    number: number.value,
    issueDate: dates.issueDate.value,
    deliveryDate: dates.deliveryDate.value,
    dueDate: dates.dueDate.value,
    currency: currency.value,
    seller: { name: seller.value, aliases: [], taxIds: taxIds.seller },
    buyer: { name: findBuyer(blocks), aliases: [], taxIds: taxIds.buyer },
    creditNote: isCreditNote(rows) || (total.value ?? 0) < 0,
    net: total.value === null ? null : total.value - (tax.value ?? 0),
    tax: total.value === null ? null : (tax.value ?? 0),
    total: total.value,
    lines,
    doubts,
    ...(iban && { iban }),
    ...(paymentReference && { paymentReference }),
    text: cutToFit(rows.map((row) => row.text).join("\n"), MAX_TEXT_CHARS).trim(),
    warnings: doubts.flatMap((field) => findings[field]?.doubt ?? []),
  };
}
