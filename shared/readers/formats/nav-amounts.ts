import { type Amount, type Decimal, sumAmounts } from "../../money/amount.ts";
import { parseDecimal, percentOf } from "../../money/decimal.ts";
import type { StatedInvoice, StatedLine } from "../invoice/stated-invoice.ts";
import { find, findAll, type MaybeElement, textAt, type XmlElement } from "../xml/element.ts";
import type { ValueReader } from "../xml/values.ts";

export type NavAmounts = Pick<StatedInvoice, "net" | "tax" | "total" | "taxByRate" | "lines">;

type Split = { net: Amount; tax: Amount; taxRate: Decimal | null };

/** The law fixes the share of a gross amount that is tax, in percent, for each rate. */
const RATE_OF_CONTENT = new Map([
  ["4.76", "5"],
  ["15.25", "18"],
  ["16.67", "20"],
  ["20", "25"],
  ["21.26", "27"],
]);

/** Discounts are already in the lines' amounts, and an advance that is settled is a negative line. */
export function readNavAmounts(invoices: readonly XmlElement[], read: ValueReader): NavAmounts {
  const all = (path: string): XmlElement[] => invoices.flatMap((invoice) => findAll(invoice, path));
  const amountsAt = (path: string, label: string): Amount[] =>
    all(path).flatMap((each) => read.amount(each, label) ?? []);
  const lines = all("invoiceLines/line").map((line, index) => readLine(line, `line ${index + 1}`, read));
  const simplified = all("invoiceSummary/summarySimplified").map((rate) => splitSummary(rate, lines, read));
  const nets = [
    ...amountsAt("invoiceSummary/summaryNormal/invoiceNetAmount", "the net total"),
    ...simplified.map(({ net }) => net),
  ];
  const taxes = [
    ...amountsAt("invoiceSummary/summaryNormal/invoiceVatAmount", "the total tax"),
    ...simplified.map(({ tax }) => tax),
  ];
  const totals = amountsAt("invoiceSummary/summaryGrossData/invoiceGrossAmount", "the total");
  const normalTaxes = all("invoiceSummary/summaryNormal/summaryByVatRate").map((rate) => ({
    rate: taxRateOf(find(rate, "vatRate"), read),
    tax: read.amount(find(rate, "vatRateVatData/vatRateVatAmount"), "the tax of a rate") ?? 0,
  }));
  return {
    net: sumIfAny(nets),
    tax: sumIfAny(taxes),
    total: totals.length === invoices.length ? sumAmounts(totals) : sumIfAny([...nets, ...taxes]),
    taxByRate: [...normalTaxes, ...simplified.map(({ taxRate, tax }) => ({ rate: taxRate, tax }))],
    lines,
  };
}

function readLine(line: XmlElement, label: string, read: ValueReader): StatedLine {
  const item = {
    kind: "item",
    description: textAt(line, "lineDescription") ?? "",
    quantity: read.decimal(textAt(line, "quantity"), `the quantity of ${label}`),
  } as const;
  const simplified = find(line, "lineAmountsSimplified");
  if (simplified) {
    const gross = read.requiredAmount(find(simplified, "lineGrossAmountSimplified"), `the amount of ${label}`);
    return { ...item, ...splitGross(gross, find(simplified, "lineVatRate"), read) };
  }
  const normal = find(line, "lineAmountsNormal");
  // A line may hold words only.
  if (!normal) return { ...item, net: 0, taxRate: "0" };
  return {
    ...item,
    net: read.requiredAmount(find(normal, "lineNetAmountData/lineNetAmount"), `the amount of ${label}`),
    taxRate: taxRateOf(find(normal, "lineVatRate"), read),
    tax: read.amount(find(normal, "lineVatData/lineVatAmount"), `the tax of ${label}`),
  };
}

/** Where the rate's lines give its gross amount, their taxes are its tax: rounding again would move cents between them. */
function splitSummary(summary: XmlElement, lines: readonly StatedLine[], read: ValueReader): Split {
  const gross = read.requiredAmount(find(summary, "vatContentGrossAmount"), "the total of a rate");
  const split = splitGross(gross, find(summary, "vatRate"), read);
  const ofRate = lines.filter((line) => line.taxRate === split.taxRate);
  const net = sumAmounts(ofRate.map((line) => line.net));
  const tax = sumAmounts(ofRate.map((line) => line.tax ?? 0));
  return net + tax === gross ? { ...split, net, tax } : split;
}

/** A simplified invoice states only gross amounts, and the share of them that is tax. */
function splitGross(gross: Amount, vatRate: MaybeElement, read: ValueReader): Split {
  const content = percentAt(vatRate, read, "vatContent", "vatAmountMismatch/vatRate") ?? "0";
  const tax = percentOf(gross, content);
  return { net: gross - tax, tax, taxRate: content === "0" ? "0" : (RATE_OF_CONTENT.get(content) ?? null) };
}

/** The other kinds of rate (exempt, out of scope, reverse charge, margin scheme) all charge no tax. */
function taxRateOf(vatRate: MaybeElement, read: ValueReader): Decimal | null {
  const paths = ["vatPercentage", "vatAmountMismatch/vatRate"];
  if (find(vatRate, ...paths)) return percentAt(vatRate, read, ...paths);
  if (find(vatRate, "vatContent")) return RATE_OF_CONTENT.get(percentAt(vatRate, read, "vatContent") ?? "") ?? null;
  return vatRate ? "0" : null;
}

/** NAV writes 27% as 0.27. */
function percentAt(vatRate: MaybeElement, read: ValueReader, ...paths: string[]): Decimal | null {
  const share = read.decimal(textAt(vatRate, ...paths), "a tax rate");
  if (share === null) return null;
  const [whole, fraction = ""] = share.split(".");
  return parseDecimal(`${whole}${fraction.padEnd(2, "0").slice(0, 2)}.${fraction.slice(2)}`);
}

function sumIfAny(amounts: readonly Amount[]): Amount | null {
  return amounts.length > 0 ? sumAmounts(amounts) : null;
}
