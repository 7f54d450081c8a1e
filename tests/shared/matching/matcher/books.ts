import type { Books, OpenInvoice, OpenTransaction } from "#shared/matching/matcher/proposal.ts";
import { proposeMatches } from "#shared/matching/matcher/propose.ts";

export const IBAN = "DE89370400440532013000";

export function payment(open: number, fields: Partial<OpenTransaction> = {}): OpenTransaction {
  const text = { counterparty: "MUELLER BUEROBEDARF", counterpartyIban: null, description: null, reference: null };
  return { id: "payment", date: "2026-03-16", open, currency: "EUR", answerId: null, ...text, ...fields };
}

export function invoice(id: string, total: number, fields: Partial<OpenInvoice> = {}): OpenInvoice {
  return {
    id,
    partnerId: "müller",
    names: ["Müller Bürobedarf GmbH"],
    number: id,
    paymentReference: null,
    iban: IBAN,
    issueDate: "2026-03-02",
    dueDate: "2026-03-16",
    currency: "EUR",
    total,
    open: total,
    baseTotal: total,
    ...fields,
  };
}

export function booksOf(transactions: OpenTransaction[], invoices: OpenInvoice[], more: Partial<Books> = {}): Books {
  return { baseCurrency: "EUR", transactions, invoices, payees: [], dismissed: [], undone: [], ...more };
}

export function proposalsFor(transaction: OpenTransaction, invoices: OpenInvoice[], more: Partial<Books> = {}) {
  return proposeMatches(booksOf([transaction], invoices, more)).get(transaction.id) ?? [];
}

/** The invoices that each payment is matched to automatically. */
export function automatic(transactions: OpenTransaction[], invoices: OpenInvoice[], more: Partial<Books> = {}) {
  const proposals = [...proposeMatches(booksOf(transactions, invoices, more)).values()].flat();
  return Object.fromEntries(
    proposals
      .filter(({ isAutomatic }) => isAutomatic)
      .map(({ transactionId, parts }) => [transactionId, parts.map(({ invoiceId }) => invoiceId).join(" ")]),
  );
}
