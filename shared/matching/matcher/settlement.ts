import { allocate, shareOf } from "../../money/allocate.ts";
import { type Amount, type Currency, sumAmounts } from "../../money/amount.ts";
import type { Entry } from "./ledger.ts";
import type { OpenTransaction, Part } from "./proposal.ts";

/** How a payment's amount stands to the invoices. "surplus" leaves some of the payment open. */
export type Fit = "exact" | "fee" | "exchange" | "instalment" | "surplus" | "unpriced";

export interface Settlement {
  fit: Fit;
  parts: Part[];
}

const SMALL_FEE = { percent: 3, minorUnits: 5000 };
/** A flat charge for a foreign transfer can be much of a small invoice. */
const FLAT_FEE = { percent: 20, minorUnits: 3000 };
/** Room for a card's mark-up and for the rate's drift until the invoice is paid. */
const MAX_EXCHANGE_PERCENT = 5;

function isWithin(paid: Amount, owed: Amount, percent: number): boolean {
  return BigInt(Math.abs(paid - owed)) * 100n <= BigInt(Math.abs(owed)) * BigInt(percent);
}

function isFee(paid: Amount, owed: Amount, limit: typeof SMALL_FEE): boolean {
  return Math.abs(paid - owed) <= limit.minorUnits && isWithin(paid, owed, limit.percent);
}

/**
 * Whether the machine may write the gap off. A larger one is a person's to decide, and so is one in the client's favour:
 * that is no fee, but a discount or a debt.
 */
export function isSmallFee({ parts }: Settlement): boolean {
  const paid = sumAmounts(parts.map((part) => part.paid));
  const settled = sumAmounts(parts.map((part) => part.settled));
  return paid < settled && isFee(paid, settled, SMALL_FEE);
}

function inFull({ invoice }: Entry): Part {
  return {
    invoiceId: invoice.id,
    paid: invoice.open,
    settled: invoice.open,
    writeOff: null,
    currency: invoice.currency,
  };
}

export function asInstalment({ open }: OpenTransaction, { invoice }: Entry): Settlement {
  return {
    fit: "instalment",
    parts: [{ invoiceId: invoice.id, paid: open, settled: open, writeOff: null, currency: invoice.currency }],
  };
}

function inOneCurrency(transaction: OpenTransaction, entries: readonly Entry[]): Settlement | null {
  const { open } = transaction;
  const parts = entries.map(inFull);
  const owed = sumAmounts(parts.map(({ settled }) => settled));
  if (Math.sign(owed) !== Math.sign(open)) return null;
  if (owed === open) return { fit: "exact", parts };
  if (isWithin(open, owed, SMALL_FEE.percent) || isFee(open, owed, FLAT_FEE)) {
    const direction = Math.sign(open);
    const largest = parts.reduce((a, b) => (b.settled * direction > a.settled * direction ? b : a));
    const charged: Part = { ...largest, paid: largest.paid + open - owed, writeOff: "fee" };
    if (Math.sign(charged.paid) !== direction) return null;
    return { fit: "fee", parts: parts.map((part) => (part === largest ? charged : part)) };
  }
  if (Math.abs(open) > Math.abs(owed)) return { fit: "surplus", parts };
  const [only, second] = entries;
  return only && !second ? asInstalment(transaction, only) : null;
}

function acrossCurrencies({ open }: OpenTransaction, entries: readonly Entry[], isBase: boolean): Settlement | null {
  const exchanged = ({ invoice }: Entry, paid: Amount, settled = invoice.open): Part => ({
    invoiceId: invoice.id,
    paid,
    settled,
    writeOff: "exchange",
    currency: invoice.currency,
  });
  const worth = isBase ? entries.flatMap(({ baseOpen }) => baseOpen ?? []) : [];
  const owed = worth.length === entries.length ? sumAmounts(worth) : null;
  if (owed !== null && isWithin(open, owed, MAX_EXCHANGE_PERCENT)) {
    const shares = allocate(open, worth);
    const parts = entries.map((entry, index) => exchanged(entry, shares[index] ?? 0));
    return parts.every(({ paid, settled }) => Math.sign(paid) === Math.sign(settled))
      ? { fit: "exchange", parts }
      : null;
  }
  const [only, second] = entries;
  if (!only || second || Math.sign(only.invoice.open) !== Math.sign(open)) return null;
  if (owed === null) return { fit: "unpriced", parts: [exchanged(only, open)] };
  if (Math.sign(owed) !== Math.sign(open)) return null;
  if (Math.abs(open) > Math.abs(owed)) return { fit: "surplus", parts: [exchanged(only, owed)] };
  const settled = shareOf(only.invoice.open, open, owed);
  return settled === 0 ? null : { fit: "instalment", parts: [exchanged(only, open, settled)] };
}

/** How the payment would be allocated to these invoices, or null if it cannot be. */
export function settle(transaction: OpenTransaction, entries: readonly Entry[], base: Currency): Settlement | null {
  const foreign = entries.filter(({ invoice }) => invoice.currency !== transaction.currency);
  if (foreign.length === 0) return inOneCurrency(transaction, entries);
  if (foreign.length < entries.length) return null;
  return acrossCurrencies(transaction, entries, transaction.currency === base);
}
