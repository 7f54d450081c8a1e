import { type Currency, sumAmounts } from "../../money/amount.ts";
import { completeInvoice } from "../invoice/complete-invoice.ts";
import { paymentDetails } from "../invoice/payment-details.ts";
import {
  adjustmentLine,
  isCreditNoteType,
  type StatedInvoice,
  type StatedLine,
  totalFromAmountDue,
} from "../invoice/stated-invoice.ts";
import { type Exchange, statedRate } from "../invoice/stated-rate.ts";
import type { InvoiceReading, PartyReading } from "../reading.ts";
import type { SourceFile } from "../source-file.ts";
import { find, findAll, type MaybeElement, textAt, textsAt, type XmlElement } from "../xml/element.ts";
import { isTrue, parseCurrency, type ValueReader, valueReader } from "../xml/values.ts";

const EXCHANGE_RATES = [
  "TaxExchangeRate",
  "PaymentExchangeRate",
  "PaymentAlternativeExchangeRate",
  "PricingExchangeRate",
];

export function readUbl(file: SourceFile): InvoiceReading | null {
  const root = file.xml();
  if (!root || !isUbl(root)) return null;
  const totals = find(root, "LegalMonetaryTotal");
  const currency = parseCurrency(
    textAt(root, "DocumentCurrencyCode") ?? find(totals, "PayableAmount")?.attributes.currencyID,
  );
  const warnings: string[] = [];
  const read = valueReader(currency, warnings);
  return completeInvoice({
    number: textAt(root, "ID"),
    issueDate: read.date(textAt(root, "IssueDate"), "the issue date"),
    deliveryDate: read.date(textAt(root, "Delivery/ActualDeliveryDate"), "the delivery date"),
    dueDate: read.date(textAt(root, "DueDate", "PaymentMeans/PaymentDueDate"), "the due date"),
    currency,
    seller: readParty(find(root, "AccountingSupplierParty/Party")),
    buyer: readParty(find(root, "AccountingCustomerParty/Party")),
    creditNote: root.name === "CreditNote" || isCreditNoteType(textAt(root, "InvoiceTypeCode")),
    net: read.amount(find(totals, "TaxExclusiveAmount"), "the net total"),
    ...readTax(root, currency, read),
    total:
      read.amount(find(totals, "TaxInclusiveAmount"), "the total") ??
      totalFromAmountDue({
        due: read.amount(find(totals, "PayableAmount"), "the amount due"),
        prepaid: read.amount(find(totals, "PrepaidAmount"), "the prepaid amount"),
        rounding: read.amount(find(totals, "PayableRoundingAmount"), "the rounding amount"),
      }),
    lines: [
      ...findAll(root, `${root.name}Line`).map((line, index) => readItem(line, `line ${index + 1}`, read)),
      ...findAll(root, "AllowanceCharge").map((adjustment) => readAdjustment(adjustment, read)),
    ],
    ...statedRate(
      currency,
      EXCHANGE_RATES.flatMap((path) => findAll(root, path)).flatMap((rate) => readExchange(rate, read)),
    ),
    ...paymentDetails(textAt(root, "PaymentMeans/PaymentID"), textsAt(root, "PaymentMeans/PayeeFinancialAccount/ID")),
    warnings,
  });
}

/** Other standards also call their root `Invoice`, and borrow UBL's element names with other meanings. */
function isUbl(root: XmlElement): boolean {
  if (root.name !== "Invoice" && root.name !== "CreditNote") return false;
  if (root.namespace === "") return find(root, "LegalMonetaryTotal") !== undefined;
  return root.namespace.startsWith("urn:oasis:names:specification:ubl:");
}

function readParty(party: MaybeElement): PartyReading {
  const [name = null, ...aliases] = textsAt(party, "PartyLegalEntity/RegistrationName", "PartyName/Name");
  return { name, aliases, taxIds: textsAt(party, "PartyTaxScheme/CompanyID") };
}

/** A further TaxTotal without subtotals repeats the tax in the seller's tax currency, so it must not be added. */
function readTax(root: XmlElement, currency: Currency, read: ValueReader): Pick<StatedInvoice, "tax" | "taxByRate"> {
  const inCurrency = findAll(root, "TaxTotal").filter(
    (total) => (find(total, "TaxAmount")?.attributes.currencyID?.toUpperCase() || currency) === currency,
  );
  const itemised = inCurrency.filter((total) => find(total, "TaxSubtotal"));
  const totals = itemised.length > 0 ? itemised : inCurrency.slice(0, 1);
  const amounts = totals.flatMap((total) => read.amount(find(total, "TaxAmount"), "the total tax") ?? []);
  return {
    tax: amounts.length > 0 ? sumAmounts(amounts) : null,
    taxByRate: totals
      .flatMap((total) => findAll(total, "TaxSubtotal"))
      .map((subtotal) => ({
        rate: read.decimal(textAt(subtotal, "TaxCategory/Percent", "Percent"), "a tax rate"),
        tax: read.amount(find(subtotal, "TaxAmount"), "the tax of a rate") ?? 0,
      })),
  };
}

/** A rate for a basis other than one unit is left out, since senders disagree on whether the rate already includes it. */
function readExchange(rate: XmlElement, read: ValueReader): Exchange[] {
  const bases = textsAt(rate, "SourceCurrencyBaseRate", "TargetCurrencyBaseRate");
  if (bases.some((basis) => read.decimal(basis, "the basis of an exchange rate") !== "1")) return [];
  const value = read.decimal(textAt(rate, "CalculationRate"), "an exchange rate");
  const divides = textAt(rate, "MathematicOperatorCode")?.toLowerCase() === "divide";
  const source = { currency: textAt(rate, "SourceCurrencyCode"), units: divides ? value : "1" };
  return [[source, { currency: textAt(rate, "TargetCurrencyCode"), units: divides ? "1" : value }]];
}

function readItem(line: XmlElement, label: string, read: ValueReader): StatedLine {
  const rate = textAt(line, "Item/ClassifiedTaxCategory/Percent", "TaxTotal/TaxSubtotal/TaxCategory/Percent");
  return {
    kind: "item",
    description: textAt(line, "Item/Name", "Item/Description", "Note") ?? "",
    quantity: read.decimal(textAt(line, "InvoicedQuantity", "CreditedQuantity"), `the quantity of ${label}`),
    net: read.requiredAmount(find(line, "LineExtensionAmount"), `the amount of ${label}`),
    taxRate: read.decimal(rate, `the tax rate of ${label}`),
  };
}

function readAdjustment(adjustment: XmlElement, read: ValueReader): StatedLine {
  return adjustmentLine({
    isCharge: isTrue(textAt(adjustment, "ChargeIndicator")),
    reason: textAt(adjustment, "AllowanceChargeReason"),
    amount: read.requiredAmount(find(adjustment, "Amount"), "the amount of an allowance or charge"),
    taxRate: read.decimal(textAt(adjustment, "TaxCategory/Percent"), "the tax rate of an allowance or charge"),
  });
}
