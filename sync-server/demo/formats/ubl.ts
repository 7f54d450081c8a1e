import { type Amount, amountToDecimal } from "#shared/money/amount.ts";
import type { Company, Tax } from "../clients/client.ts";
import { ibanOf, taxIdOf } from "../year/identifiers.ts";
import { type MadeUpInvoice, rateOf } from "../year/invoices.ts";
import { type Element, element, nested, xmlFile } from "./xml.ts";

const UBL = "urn:oasis:names:specification:ubl:schema:xsd";

const UNTAXED: Partial<Record<Tax, { code: string; reason: string }>> = {
  exempt: { code: "E", reason: "Exempt from VAT" },
  reverseCharge: { code: "AE", reason: "Reverse charge" },
};

const PAYMENT_MEANS = { creditTransfer: "30", card: "48" };

function party(role: string, company: Company): Element {
  return nested(`${role}/cac:Party`, [
    element("cac:PostalAddress", [
      element("cbc:CityName", company.city),
      nested("cac:Country/cbc:IdentificationCode", company.country),
    ]),
    element("cac:PartyTaxScheme", [
      element("cbc:CompanyID", taxIdOf(company)),
      nested("cac:TaxScheme/cbc:ID", company.country === "US" ? "TAX" : "VAT"),
    ]),
    nested("cac:PartyLegalEntity/cbc:RegistrationName", company.name),
  ]);
}

function taxCategory(name: string, tax: Tax, reason?: string): Element {
  return element(name, [
    element("cbc:ID", UNTAXED[tax]?.code ?? "S"),
    element("cbc:Percent", rateOf(tax)),
    reason ? element("cbc:TaxExemptionReason", reason) : null,
    nested("cac:TaxScheme/cbc:ID", "VAT"),
  ]);
}

/** A credit note has no due date in its header, so it stands here. */
function paymentMeans({ corrects, seller, buyer, dueDate, number }: MadeUpInvoice): Element {
  const iban = ibanOf(corrects ? buyer : seller);
  return element("cac:PaymentMeans", [
    element("cbc:PaymentMeansCode", iban ? PAYMENT_MEANS.creditTransfer : PAYMENT_MEANS.card),
    corrects ? element("cbc:PaymentDueDate", dueDate) : null,
    element("cbc:PaymentID", number),
    iban ? nested("cac:PayeeFinancialAccount/cbc:ID", iban) : null,
  ]);
}

/** UBL 2.1, whose schema fixes the order of the elements. */
export function ublFile(invoice: MadeUpInvoice): Uint8Array {
  const { corrects, currency } = invoice;
  const root = corrects ? "CreditNote" : "Invoice";
  const money = (name: string, amount: Amount): Element =>
    element(name, amountToDecimal(amount, currency), { currencyID: currency });

  const content = [
    element("cbc:CustomizationID", "urn:cen.eu:en16931:2017"),
    element("cbc:ID", invoice.number),
    element("cbc:IssueDate", invoice.issueDate),
    corrects ? null : element("cbc:DueDate", invoice.dueDate),
    element(`cbc:${root}TypeCode`, corrects ? "381" : "380"),
    element("cbc:DocumentCurrencyCode", currency),
    corrects ? nested("cac:BillingReference/cac:InvoiceDocumentReference/cbc:ID", corrects) : null,
    party("cac:AccountingSupplierParty", invoice.seller),
    party("cac:AccountingCustomerParty", invoice.buyer),
    paymentMeans(invoice),
    element("cac:TaxTotal", [
      money("cbc:TaxAmount", invoice.tax),
      ...invoice.taxes.map(({ kind, net, tax }) =>
        element("cac:TaxSubtotal", [
          money("cbc:TaxableAmount", net),
          money("cbc:TaxAmount", tax),
          taxCategory("cac:TaxCategory", kind, UNTAXED[kind]?.reason),
        ]),
      ),
    ]),
    element("cac:LegalMonetaryTotal", [
      money("cbc:LineExtensionAmount", invoice.net),
      money("cbc:TaxExclusiveAmount", invoice.net),
      money("cbc:TaxInclusiveAmount", invoice.total),
      money("cbc:PayableAmount", invoice.total),
    ]),
    ...invoice.lines.map((line, index) =>
      element(`cac:${root}Line`, [
        element("cbc:ID", String(index + 1)),
        element(corrects ? "cbc:CreditedQuantity" : "cbc:InvoicedQuantity", String(line.quantity), { unitCode: "C62" }),
        money("cbc:LineExtensionAmount", line.net),
        element("cac:Item", [element("cbc:Name", line.name), taxCategory("cac:ClassifiedTaxCategory", line.tax)]),
        element("cac:Price", [money("cbc:PriceAmount", line.price)]),
      ]),
    ),
  ];
  return xmlFile(
    element(root, content, {
      xmlns: `${UBL}:${root}-2`,
      "xmlns:cac": `${UBL}:CommonAggregateComponents-2`,
      "xmlns:cbc": `${UBL}:CommonBasicComponents-2`,
    }),
  );
}
