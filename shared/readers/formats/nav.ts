import { completeInvoice } from "../invoice/complete-invoice.ts";
import { paymentDetails } from "../invoice/payment-details.ts";
import { statedRate } from "../invoice/stated-rate.ts";
import { type InvoiceReading, type PartyReading, UnreadableFile } from "../reading.ts";
import type { SourceFile } from "../source-file.ts";
import { find, findAll, type MaybeElement, textAt, textsAt, type XmlElement } from "../xml/element.ts";
import { parseCurrency, valueReader } from "../xml/values.ts";
import { readNavAmounts } from "./nav-amounts.ts";

const DETAIL = "invoiceHead/invoiceDetail";

/** The invoice data that Hungarian sellers report to their tax office. A modification keeps its signed amounts. */
export function readNav(file: SourceFile): InvoiceReading | null {
  const root = file.xml();
  if (!root || !isNav3(root)) return null;
  // One document may modify several invoices, and then has a part for each.
  const invoices = [...findAll(root, "invoiceMain/invoice"), ...findAll(root, "invoiceMain/batchInvoice/invoice")];
  const [first] = invoices;
  if (!first) throw new UnreadableFile("This NAV file holds no invoice.");
  const distinct = (path: string): number => new Set(invoices.map((invoice) => textAt(invoice, path))).size;
  if (distinct(`${DETAIL}/currencyCode`) > 1) {
    throw new UnreadableFile("This document modifies invoices in different currencies, so it has no single total.");
  }
  const currency = parseCurrency(textAt(first, `${DETAIL}/currencyCode`));
  const warnings: string[] = [];
  const read = valueReader(currency, warnings);
  if (invoices.length > 1) {
    warnings.push(
      `This document modifies ${invoices.length} invoices. They were added up, under the first one's dates.`,
    );
  }
  const forints = read.decimal(textAt(first, `${DETAIL}/exchangeRate`), "the exchange rate");
  const hasOneRate = distinct(`${DETAIL}/exchangeRate`) === 1;
  const supplier = find(first, "invoiceHead/supplierInfo");
  return completeInvoice({
    number: textAt(root, "invoiceNumber"),
    issueDate: read.date(textAt(root, "invoiceIssueDate"), "the issue date"),
    deliveryDate: read.date(textAt(first, `${DETAIL}/invoiceDeliveryDate`), "the delivery date"),
    dueDate: read.date(textAt(first, `${DETAIL}/paymentDate`), "the due date"),
    currency,
    seller: readSupplier(supplier),
    buyer: readCustomer(find(first, "invoiceHead/customerInfo")),
    creditNote: false,
    ...readNavAmounts(invoices, read),
    ...statedRate(
      currency,
      hasOneRate
        ? [
            [
              { currency, units: "1" },
              { currency: "HUF", units: forints },
            ],
          ]
        : [],
    ),
    ...paymentDetails(null, textsAt(supplier, "supplierBankAccountNumber").map(asIban)),
    warnings,
  });
}

function isNav3(root: XmlElement): boolean {
  if (root.name !== "InvoiceData") return false;
  return root.namespace === "" ? find(root, "invoiceMain") !== undefined : root.namespace.endsWith("/OSA/3.0/data");
}

function readSupplier(supplier: MaybeElement): PartyReading {
  const own = find(supplier, "groupMemberTaxNumber", "supplierTaxNumber");
  const taxIds = [...taxNumbers(own), ...textsAt(supplier, "communityVatNumber")];
  return { name: textAt(supplier, "supplierName"), aliases: [], taxIds };
}

/** A private person's name is never reported. */
function readCustomer(customer: MaybeElement): PartyReading {
  const data = find(customer, "customerVatData");
  const own = find(data, "customerTaxNumber/groupMemberTaxNumber", "customerTaxNumber");
  const taxIds = [...taxNumbers(own), ...textsAt(data, "communityVatNumber", "thirdStateTaxId")];
  return { name: textAt(customer, "customerName"), aliases: [], taxIds };
}

/**
 * In the national form and in the EU's, since the same company appears under both. Of a VAT group's member, only its
 * own number is taken: the group's would make all members one partner.
 */
function taxNumbers(number: MaybeElement): string[] {
  const taxpayer = textAt(number, "taxpayerId");
  return taxpayer ? [textsAt(number, "taxpayerId", "vatCode", "countyCode").join("-"), `HU${taxpayer}`] : [];
}

/** Statements name accounts by IBAN, which for Hungary is the account number filled to 24 digits, after check digits. */
function asIban(account: string): string {
  const digits = account.replace(/[\s-]/g, "");
  if (!/^\d{16}(\d{8})?$/.test(digits)) return account;
  const number = digits.padEnd(24, "0");
  // ISO 13616 moves "HU00" to the end, and counts H as 17 and U as 30.
  const check = 98n - (BigInt(`${number}173000`) % 97n);
  return `HU${String(check).padStart(2, "0")}${number}`;
}
