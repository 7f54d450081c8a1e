import { amountToDecimal, NO_CURRENCY } from "#shared/money/amount.ts";
import type { InvoiceReading, Reading, StatementReading } from "#shared/readers/reading.ts";

/** The output of `counterfoil read`. Scripts depend on it, so its fields are listed here, not taken from the reading. */
export function readingToJson(reading: Reading): Record<string, unknown> {
  return reading.kind === "invoice" ? invoiceToJson(reading) : statementToJson(reading);
}

function invoiceToJson(invoice: InvoiceReading): Record<string, unknown> {
  const currency = invoice.currency ?? NO_CURRENCY;
  return {
    kind: invoice.kind,
    number: invoice.number,
    issueDate: invoice.issueDate,
    currency: invoice.currency,
    seller: invoice.seller.name,
    total: invoice.total === null ? null : amountToDecimal(invoice.total, currency),
    creditNote: invoice.creditNote,
    lines: invoice.lines
      .filter((line) => line.kind === "item")
      .map((line) => ({
        description: line.description || null,
        quantity: line.quantity,
        net: amountToDecimal(line.net, currency),
        taxRate: line.taxRate,
        tax: amountToDecimal(line.tax, currency),
      })),
    warnings: invoice.warnings,
  };
}

function statementToJson(reading: StatementReading): Record<string, unknown> {
  return {
    kind: reading.kind,
    transactions: reading.statements.flatMap(({ currency, transactions }) =>
      transactions.map(({ date, amount, counterparty, description }) => ({
        date,
        amount: amountToDecimal(amount, currency ?? NO_CURRENCY),
        currency,
        counterparty,
        description,
      })),
    ),
    warnings: reading.warnings,
  };
}
