import { type Transaction, transactions } from "../bank/tables.ts";
import { whyNotSameCurrency } from "../commands/same-currency.ts";
import { invoiceTitle } from "../invoices/edit.ts";
import { fitsWithin, openOf } from "../invoices/payment.ts";
import { type Invoice, invoices } from "../invoices/tables.ts";
import { type Currency, sumAmounts } from "../money/amount.ts";
import type { ReadStore } from "../records/store.ts";
import type { Id } from "../values/id.ts";
import { PLAIN, type Wording } from "../values/wording.ts";
import type { Part } from "./matcher/proposal.ts";

type Payable = Pick<
  Invoice,
  "id" | "number" | "creditNote" | "direction" | "total" | "settled" | "currency" | "voided"
>;

function whyNotPart(
  { paid, settled, writeOff, currency: enteredFor }: Part,
  invoice: Payable | undefined,
  currency: Currency | undefined,
  say: Wording,
): string | null {
  if (!invoice || invoice.voided) return "One of the invoices is void, or is not in the workspace.";
  const changed = whyNotSameCurrency(enteredFor, invoice.currency);
  if (changed) return changed;
  const open = openOf(invoice);
  if (settled === 0) return `The match settles nothing of ${invoiceTitle(invoice)}.`;
  if (!fitsWithin(settled, open))
    return `${invoiceTitle(invoice)} has only ${say.amount(Math.abs(open), invoice.currency)} open.`;
  if (Math.sign(paid) !== Math.sign(settled)) return `The money for ${invoiceTitle(invoice)} goes the wrong way.`;
  const differs = invoice.currency !== currency || paid !== settled;
  return differs === (writeOff !== null)
    ? null
    : "A difference, and only a difference, is written off as a fee or an exchange difference.";
}

/** Null if the match fits what is open on every side. The app asks this before it saves, and the command when it runs. */
export function whyNotMatch(
  transaction: Pick<Transaction, "amount" | "allocated" | "currency" | "transferId"> | null,
  parts: readonly Part[],
  payables: readonly Payable[],
  say: Wording = PLAIN,
): string | null {
  if (new Set(parts.map((part) => part.invoiceId)).size < parts.length) return "An invoice is in the match twice.";
  const currency = transaction?.currency ?? payables[0]?.currency;
  for (const part of parts) {
    const obstacle = whyNotPart(
      part,
      payables.find(({ id }) => id === part.invoiceId),
      currency,
      say,
    );
    if (obstacle) return obstacle;
  }
  const paid = sumAmounts(parts.map((part) => part.paid));
  if (!transaction)
    return paid === 0 && parts.every((part) => !part.writeOff)
      ? null
      : "What is set off must be equal on both sides, in one currency.";
  if (transaction.transferId) return "This transaction is half of a transfer between own accounts.";
  const open = transaction.amount - transaction.allocated;
  if (paid * open < 0) return "The money goes the wrong way for these invoices.";
  return fitsWithin(paid, open)
    ? null
    : `The transaction has only ${say.amount(Math.abs(open), transaction.currency)} left to allocate.`;
}

export async function whyNotMatchNow(
  store: ReadStore,
  transactionId: Id | null,
  parts: readonly Part[],
): Promise<string | null> {
  const transaction = await store.get(transactions, transactionId);
  if (transactionId && !transaction) return "This transaction is not in the workspace. It may have been removed.";
  return whyNotMatch(
    transaction ?? null,
    parts,
    await store.getMany(
      invoices,
      parts.map((part) => part.invoiceId),
    ),
  );
}
