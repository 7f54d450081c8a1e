import type { XmlElement } from "../xml/element.ts";

const HEADER_NAMES = new Map([
  ["CrossIndustryDocument", "CrossIndustryInvoice"],
  ["HeaderExchangedDocument", "ExchangedDocument"],
  ["SpecifiedSupplyChainTradeTransaction", "SupplyChainTradeTransaction"],
  ["ApplicableSupplyChainTradeAgreement", "ApplicableHeaderTradeAgreement"],
  ["ApplicableSupplyChainTradeDelivery", "ApplicableHeaderTradeDelivery"],
  ["ApplicableSupplyChainTradeSettlement", "ApplicableHeaderTradeSettlement"],
  ["SpecifiedTradeSettlementMonetarySummation", "SpecifiedTradeSettlementHeaderMonetarySummation"],
  ["ApplicablePercent", "RateApplicablePercent"],
]);

const LINE_NAMES = new Map([
  ["SpecifiedSupplyChainTradeDelivery", "SpecifiedLineTradeDelivery"],
  ["SpecifiedSupplyChainTradeSettlement", "SpecifiedLineTradeSettlement"],
  ["SpecifiedTradeSettlementMonetarySummation", "SpecifiedTradeSettlementLineMonetarySummation"],
  ["ApplicablePercent", "RateApplicablePercent"],
]);

/** ZUGFeRD 1 is an earlier edition of CII, in which the parts that are read have other names and the same meaning. */
export function withCiiNames(root: XmlElement): XmlElement {
  return root.name === "CrossIndustryDocument" ? renamed(root, HEADER_NAMES) : root;
}

function renamed(element: XmlElement, names: ReadonlyMap<string, string>): XmlElement {
  const within = element.name === "IncludedSupplyChainTradeLineItem" ? LINE_NAMES : names;
  return {
    ...element,
    name: names.get(element.name) ?? element.name,
    children: element.children.map((child) => renamed(child, within)),
  };
}
