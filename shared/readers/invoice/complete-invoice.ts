import { type Amount, type Currency, sayAmount, sumAmounts } from "../../money/amount.ts";
import { checkCount } from "../limits.ts";
import { type InvoiceReading, MAX_INVOICE_LINES } from "../reading.ts";
import { spreadTax } from "./spread-tax.ts";
import type { StatedInvoice } from "./stated-invoice.ts";

/** Works out what the document only implies, and checks its sums. A stated figure is never corrected. */
export function completeInvoice({ taxByRate, ...stated }: StatedInvoice): InvoiceReading {
  // Spreading the tax compares every line with every rate.
  checkCount(stated.lines.length, MAX_INVOICE_LINES, "line");
  checkCount(taxByRate.length, MAX_INVOICE_LINES, "tax rate");
  const taxOfRates = taxByRate.length > 0 ? sumAmounts(taxByRate.map((rate) => rate.tax)) : null;
  const netOfLines = stated.lines.length > 0 ? sumAmounts(stated.lines.map((line) => line.net)) : null;
  const tax = stated.tax ?? taxOfRates ?? minus(stated.total, stated.net ?? netOfLines);
  const invoice: InvoiceReading = {
    ...stated,
    kind: "invoice",
    net: stated.net ?? minus(stated.total, tax),
    tax,
    lines: spreadTax(stated.lines, taxByRate, tax),
  };
  // The sums come first because a long list of warnings is cut at its end.
  return {
    ...invoice,
    warnings: [...checkSums(invoice, stated.currency, taxOfRates), ...checkPresence(invoice), ...stated.warnings],
  };
}

function checkSums(invoice: InvoiceReading, currency: Currency, taxOfRates: Amount | null): string[] {
  const { lines, net, tax, total } = invoice;

  function compare(parts: string, sum: Amount | null, whole: string, stated: Amount | null): string[] {
    if (sum === null || stated === null || sum === stated) return [];
    const difference = sayAmount(Math.abs(stated - sum), currency);
    return [
      `${parts} add up to ${sayAmount(sum, currency)}, but ${whole} is ${sayAmount(stated, currency)}: a difference of ${difference}.`,
    ];
  }

  const gross = hasItems(invoice) ? sumAmounts(lines.flatMap((line) => [line.net, line.tax])) : null;
  const netAndTax = net === null || tax === null ? null : net + tax;
  return [
    ...compare("Lines and tax", gross, "the total", total),
    ...(netAndTax === gross ? [] : compare("Net and tax", netAndTax, "the total", total)),
    ...compare("The taxes per rate", taxOfRates, "the total tax", tax),
  ];
}

function checkPresence(invoice: InvoiceReading): string[] {
  const essentials = {
    number: invoice.number,
    "issue date": invoice.issueDate,
    "seller's name": invoice.seller.name,
    total: invoice.total,
  };
  const missing = Object.entries(essentials).filter(([, value]) => value === null);
  return [
    ...missing.map(([label]) => `The invoice's ${label} is missing.`),
    ...(hasItems(invoice) ? [] : ["The invoice lists no items."]),
  ];
}

function hasItems(invoice: InvoiceReading): boolean {
  return invoice.lines.some((line) => line.kind === "item");
}

function minus(whole: Amount | null, part: Amount | null): Amount | null {
  return whole === null || part === null ? null : whole - part;
}
