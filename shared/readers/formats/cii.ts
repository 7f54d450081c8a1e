import { type Amount, sumAmounts } from "../../money/amount.ts";
import { completeInvoice } from "../invoice/complete-invoice.ts";
import { paymentDetails } from "../invoice/payment-details.ts";
import { adjustmentLine, isCreditNoteType, type StatedLine, totalFromAmountDue } from "../invoice/stated-invoice.ts";
import { type Exchange, statedRate } from "../invoice/stated-rate.ts";
import type { InvoiceReading, PartyReading } from "../reading.ts";
import type { SourceFile } from "../source-file.ts";
import { find, findAll, type MaybeElement, textAt, textsAt, type XmlElement } from "../xml/element.ts";
import { isTrue, parseCurrency, type ValueReader, valueReader } from "../xml/values.ts";
import { withCiiNames } from "./zugferd1.ts";

const LINE_AMOUNT = "SpecifiedLineTradeSettlement/SpecifiedTradeSettlementLineMonetarySummation/LineTotalAmount";
const LINE_QUANTITY = "SpecifiedLineTradeDelivery/BilledQuantity";
const EXCHANGE_RATES = [
  "TaxApplicableTradeCurrencyExchange",
  "InvoiceApplicableTradeCurrencyExchange",
  "PaymentApplicableTradeCurrencyExchange",
];

export function readCii(file: SourceFile): InvoiceReading | null {
  const xml = file.xml();
  const root = xml && withCiiNames(xml);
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
  const net = read.amount(find(totals, "TaxBasisTotalAmount"), "the net total");
  return completeInvoice({
    number: textAt(root, "ExchangedDocument/ID"),
    issueDate: read.date(dateText(root, "ExchangedDocument/IssueDateTime"), "the issue date"),
    deliveryDate: read.date(dateText(delivery, "OccurrenceDateTime"), "the delivery date"),
    dueDate: read.date(dateText(settlement, "SpecifiedTradePaymentTerms/DueDateDateTime"), "the due date"),
    currency,
    seller: readParty(find(trade, "ApplicableHeaderTradeAgreement/SellerTradeParty")),
    buyer: readParty(find(trade, "ApplicableHeaderTradeAgreement/BuyerTradeParty")),
    creditNote: isCreditNoteType(textAt(root, "ExchangedDocument/TypeCode")),
    net,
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
    lines: readLines(trade, net, read),
    ...statedRate(
      currency,
      EXCHANGE_RATES.flatMap((path) => findAll(settlement, path)).map((rate) => readExchange(rate, read)),
    ),
    ...paymentDetails(
      textAt(settlement, "PaymentReference"),
      textsAt(settlement, "SpecifiedTradeSettlementPaymentMeans/PayeePartyCreditorFinancialAccount/IBANID"),
    ),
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

function readExchange(rate: XmlElement, read: ValueReader): Exchange {
  const basis = read.decimal(textAt(rate, "SourceUnitBasisNumeric") ?? "1", "the basis of an exchange rate");
  const value = read.decimal(textAt(rate, "ConversionRate"), "an exchange rate");
  return [
    { currency: textAt(rate, "SourceCurrencyCode"), units: basis },
    { currency: textAt(rate, "TargetCurrencyCode"), units: value },
  ];
}

function readLines(trade: MaybeElement, net: Amount | null, read: ValueReader): StatedLine[] {
  const settlement = find(trade, "ApplicableHeaderTradeSettlement");
  const items = findAll(trade, "IncludedSupplyChainTradeLineItem").filter(countsTowardsTotal);
  const arePriced = items.some((item) => find(item, LINE_AMOUNT));
  const lines = [
    ...items.map((item, index) => readItem(item, `line ${index + 1}`, arePriced, read)),
    ...findAll(settlement, "SpecifiedTradeAllowanceCharge").map((adjustment) => readAdjustment(adjustment, read)),
    ...findAll(settlement, "SpecifiedLogisticsServiceCharge").map((charge) => readFreight(charge, read)),
  ];
  return arePriced ? lines : [...lines, ...unpricedAmounts(settlement, net, lines, read)];
}

/**
 * The small profiles list no items, or list them without prices. Reports add up lines, so what the items come to is
 * kept as one line for each tax rate.
 */
function unpricedAmounts(
  settlement: MaybeElement,
  net: Amount | null,
  lines: readonly StatedLine[],
  read: ValueReader,
): StatedLine[] {
  const bases = findAll(settlement, "ApplicableTradeTax").flatMap((tax) => {
    const basis = read.amount(find(tax, "BasisAmount"), "the net amount of a rate");
    const taxRate = read.decimal(textAt(tax, "RateApplicablePercent"), "a tax rate");
    return basis === null ? [] : { taxRate, net: basis };
  });
  const wholes = bases.length > 0 || net === null ? bases : [{ taxRate: null, net }];
  const rates = new Set(wholes.map((whole) => whole.taxRate));
  return [...rates].flatMap((taxRate) => {
    const netAtRate = (parts: readonly Pick<StatedLine, "net" | "taxRate">[]): Amount =>
      sumAmounts(parts.filter((part) => rates.size === 1 || part.taxRate === taxRate).map((part) => part.net));
    const amount = netAtRate(wholes) - netAtRate(lines);
    return amount === 0 ? [] : adjustmentLine({ isCharge: true, reason: "Items, not priced singly", amount, taxRate });
  });
}

/** Some lines only sum up or describe other lines, and some hold nothing but a note. */
function countsTowardsTotal(line: XmlElement): boolean {
  const role = textAt(line, "AssociatedDocumentLineDocument/LineStatusReasonCode");
  return role !== "GROUP" && role !== "INFORMATION" && find(line, LINE_AMOUNT, LINE_QUANTITY) !== undefined;
}

function readItem(line: XmlElement, label: string, isPriced: boolean, read: ValueReader): StatedLine {
  const settlement = find(line, "SpecifiedLineTradeSettlement");
  return {
    kind: "item",
    description: textAt(line, "SpecifiedTradeProduct/Name", "SpecifiedTradeProduct/Description") ?? "",
    quantity: read.decimal(textAt(line, LINE_QUANTITY), `the quantity of ${label}`),
    net: isPriced ? read.requiredAmount(find(line, LINE_AMOUNT), `the amount of ${label}`) : 0,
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
