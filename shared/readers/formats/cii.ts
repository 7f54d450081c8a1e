import { completeInvoice } from "../invoice/complete-invoice.ts";
import { adjustmentLine, isCreditNoteType, type StatedLine, totalFromAmountDue } from "../invoice/stated-invoice.ts";
import type { InvoiceReading, PartyReading } from "../reading.ts";
import type { SourceFile } from "../source-file.ts";
import { find, findAll, type MaybeElement, textAt, textsAt, type XmlElement } from "../xml/element.ts";
import { isTrue, parseCurrency, type ValueReader, valueReader } from "../xml/values.ts";

export function readCii(file: SourceFile): InvoiceReading | null {
  const root = file.xml();
  if (root?.name !== "CrossIndustryInvoice") return null;
  const trade = find(root, "SupplyChainTradeTransaction");
  const delivery = find(trade, "ApplicableHeaderTradeDelivery/ActualDeliverySupplyChainEvent");
  const settlement = find(trade, "ApplicableHeaderTradeSettlement");
  const totals = find(settlement, "SpecifiedTradeSettlementHeaderMonetarySummation");
  const currency = parseCurrency(
    textAt(settlement, "InvoiceCurrencyCode") ?? find(totals, "GrandTotalAmount")?.attributes.currencyID,
  );
  // A second TaxTotalAmount repeats the tax in the seller's tax currency.
  const tax = findAll(totals, "TaxTotalAmount").find(
    (amount) => (amount.attributes.currencyID?.toUpperCase() || currency) === currency,
  );
  const warnings: string[] = [];
  const read = valueReader(currency, warnings);
  return completeInvoice({
    number: textAt(root, "ExchangedDocument/ID"),
    issueDate: read.date(dateText(root, "ExchangedDocument/IssueDateTime"), "the issue date"),
    deliveryDate: read.date(dateText(delivery, "OccurrenceDateTime"), "the delivery date"),
    dueDate: read.date(dateText(settlement, "SpecifiedTradePaymentTerms/DueDateDateTime"), "the due date"),
    currency,
    seller: readParty(find(trade, "ApplicableHeaderTradeAgreement/SellerTradeParty")),
    buyer: readParty(find(trade, "ApplicableHeaderTradeAgreement/BuyerTradeParty")),
    creditNote: isCreditNoteType(textAt(root, "ExchangedDocument/TypeCode")),
    net: read.amount(find(totals, "TaxBasisTotalAmount"), "the net total"),
    tax: read.amount(tax, "the total tax"),
    taxByRate: findAll(settlement, "ApplicableTradeTax").map((rate) => ({
      rate: read.decimal(textAt(rate, "RateApplicablePercent"), "a tax rate"),
      tax: read.amount(find(rate, "CalculatedAmount"), "the tax of a rate") ?? 0,
    })),
    total:
      read.amount(find(totals, "GrandTotalAmount"), "the total") ??
      totalFromAmountDue({
        due: read.amount(find(totals, "DuePayableAmount"), "the amount due"),
        prepaid: read.amount(find(totals, "TotalPrepaidAmount"), "the prepaid amount"),
        rounding: read.amount(find(totals, "RoundingAmount"), "the rounding amount"),
      }),
    lines: [
      ...findAll(trade, "IncludedSupplyChainTradeLineItem")
        .filter(countsTowardsTotal)
        .map((line, index) => readItem(line, `line ${index + 1}`, read)),
      ...findAll(settlement, "SpecifiedTradeAllowanceCharge").map((adjustment) => readAdjustment(adjustment, read)),
      ...findAll(settlement, "SpecifiedLogisticsServiceCharge").map((charge) => readFreight(charge, read)),
    ],
    warnings,
  });
}

function dateText(parent: MaybeElement, path: string): string | null {
  return textAt(parent, `${path}/DateTimeString`, `${path}/DateTime`);
}

function readParty(party: MaybeElement): PartyReading {
  const [name = null, ...aliases] = textsAt(party, "Name", "SpecifiedLegalOrganization/TradingBusinessName");
  return { name, aliases, taxIds: textsAt(party, "SpecifiedTaxRegistration/ID") };
}

/** The Extended profile has lines that only sum up or describe other lines. */
function countsTowardsTotal(line: XmlElement): boolean {
  const role = textAt(line, "AssociatedDocumentLineDocument/LineStatusReasonCode");
  return role !== "GROUP" && role !== "INFORMATION";
}

function readItem(line: XmlElement, label: string, read: ValueReader): StatedLine {
  const settlement = find(line, "SpecifiedLineTradeSettlement");
  const net = find(settlement, "SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount");
  return {
    kind: "item",
    description: textAt(line, "SpecifiedTradeProduct/Name", "SpecifiedTradeProduct/Description") ?? "",
    quantity: read.decimal(textAt(line, "SpecifiedLineTradeDelivery/BilledQuantity"), `the quantity of ${label}`),
    net: read.requiredAmount(net, `the amount of ${label}`),
    taxRate: read.decimal(textAt(settlement, "ApplicableTradeTax/RateApplicablePercent"), `the tax rate of ${label}`),
  };
}

function readAdjustment(adjustment: XmlElement, read: ValueReader): StatedLine {
  const rate = textAt(adjustment, "CategoryTradeTax/RateApplicablePercent");
  return adjustmentLine({
    isCharge: isTrue(textAt(adjustment, "ChargeIndicator/Indicator", "ChargeIndicator/IndicatorString")),
    reason: textAt(adjustment, "Reason"),
    amount: read.requiredAmount(find(adjustment, "ActualAmount"), "the amount of an allowance or charge"),
    taxRate: read.decimal(rate, "the tax rate of an allowance or charge"),
  });
}

function readFreight(charge: XmlElement, read: ValueReader): StatedLine {
  return adjustmentLine({
    isCharge: true,
    reason: textAt(charge, "Description"),
    amount: read.requiredAmount(find(charge, "AppliedAmount"), "the amount of a freight charge"),
    taxRate: read.decimal(textAt(charge, "AppliedTradeTax/RateApplicablePercent"), "the tax rate of a freight charge"),
  });
}
