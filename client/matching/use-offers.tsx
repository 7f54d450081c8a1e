import type { ReactNode } from "react";
import { editTransactions } from "#shared/bank/edit.ts";
import type { Transaction } from "#shared/bank/tables.ts";
import { TYPE_NAMES } from "#shared/bank/transaction-type.ts";
import { pairTransfer } from "#shared/bank/transfers.ts";
import { invoiceTitle } from "#shared/invoices/edit.ts";
import { openOf } from "#shared/invoices/payment.ts";
import { whyNotMatch } from "#shared/matching/check-match.ts";
import { dismissPairs } from "#shared/matching/commands.ts";
import type { Proposal } from "#shared/matching/matcher/proposal.ts";
import { showReason } from "#shared/matching/matcher/reasons.ts";
import { matchIdFor } from "#shared/matching/tables.ts";
import { sumAmounts } from "#shared/money/amount.ts";
import { formatAmount } from "#shared/money/format.ts";
import type { Id } from "#shared/values/id.ts";
import { useBankWork } from "../bank/bank-work.ts";
import { categorizing, type Decision, sayTransaction } from "../bank/decision.ts";
import { useQuery } from "../queries/use-query.ts";
import { step } from "../sync/step.ts";
import { formatDate } from "../ui/figures.tsx";
import { sayWriteOff } from "./match-list.tsx";
import { matchMaking } from "./match-steps.ts";
import { dismissedFor, invoicesWithIds, matchesOf, type NamedInvoice } from "./queries.ts";

/** One way to explain a transaction. */
export interface Offer {
  key: string;
  content: ReactNode;
  reasons: string[];
  documentId?: Id | null;
  accept: Decision;
  dismiss?: Decision;
}

function matchOffer(
  { transactionId, parts, reasons }: Proposal,
  invoices: readonly NamedInvoice[],
  transaction: Transaction,
): Offer {
  const invoiceIds = parts.map(({ invoiceId }) => invoiceId);
  const dismissal = (dismissed: boolean) => () => [step(dismissPairs, { transactionId, invoiceIds, dismissed })];
  const titles = invoices
    .filter(({ id }) => invoiceIds.includes(id))
    .map(invoiceTitle)
    .join(", ");
  const isWhole = sumAmounts(parts.map(({ paid }) => paid)) === transaction.amount - transaction.allocated;
  return {
    key: matchIdFor(transactionId, parts),
    reasons: reasons.map(showReason),
    documentId: invoices.find(({ id }) => id === invoiceIds[0])?.documentId,
    accept: {
      change: matchMaking(transactionId, parts, reasons),
      words: `${sayTransaction(transaction)} matched with ${titles}.`,
      closes: isWhole ? [transactionId] : [],
    },
    dismiss: {
      change: { forth: dismissal(true), back: dismissal(false) },
      words: `${titles} dismissed for ${sayTransaction(transaction)}.`,
      closes: [],
    },
    content: parts.map((part) => {
      const invoice = invoices.find(({ id }) => id === part.invoiceId);
      if (!invoice) return null;
      const rest = Math.abs(openOf(invoice) - part.settled);
      const notes = [
        invoiceTitle(invoice),
        invoice.issueDate && formatDate(invoice.issueDate),
        sayWriteOff(part, invoice.currency, transaction.currency),
        rest > 0 && `${formatAmount(rest, invoice.currency)} stays open`,
      ];
      return (
        <span key={invoice.id} className="match-part">
          <span className="two-lines">
            <strong>{invoice.partner ?? "No partner"}</strong>
            <small>{notes.filter(Boolean).join(" · ")}</small>
          </span>
          <span className="figure">{formatAmount(Math.abs(part.settled), invoice.currency)}</span>
        </span>
      );
    }),
  };
}

/** Invoices first, then a transfer, then a cash category that needs no invoice. Undefined until all are known. */
export function useOffers(transaction: Transaction, mayAsk: boolean): Offer[] | undefined {
  const { findings, advice, categories } = useBankWork();
  const { id } = transaction;
  const proposals = findings?.proposals.get(id) ?? [];
  const ids = proposals.flatMap(({ parts }) => parts.map(({ invoiceId }) => invoiceId));
  const invoices = useQuery(mayAsk ? invoicesWithIds(ids) : null);
  const dismissed = useQuery(mayAsk ? dismissedFor(id) : null)?.map(({ invoiceId }) => invoiceId);
  const made = useQuery(mayAsk ? matchesOf("transactionId", id) : null)?.map(({ matchId }) => matchId);
  if (!findings || !invoices || !dismissed || !made) return undefined;
  if (!ids.every((each) => invoices.some((invoice) => invoice.id === each))) return undefined;

  // The findings may be a moment behind the books.
  const offers = proposals
    .filter(({ parts }) => !parts.some(({ invoiceId }) => dismissed.includes(invoiceId)))
    .filter(({ parts }) => !whyNotMatch(transaction, parts, invoices) && !made.includes(matchIdFor(id, parts)))
    .map((each) => matchOffer(each, invoices, transaction));
  for (const { outId, inId, reasons } of findings.transfers.filter((pair) => pair.outId === id || pair.inId === id)) {
    const change = {
      forth: () => [step(pairTransfer, { outId, inId, automatic: false })],
      back: () => [step(editTransactions, { edits: [{ id, field: "type", saw: "ownTransfer", value: null }] })],
    };
    const accept = { change, words: `${sayTransaction(transaction)} paired as a transfer.`, closes: [outId, inId] };
    offers.push({ key: "transfer", content: <strong>A transfer between own accounts</strong>, reasons, accept });
  }
  const advised = advice.get(id);
  const category = categories.find((each) => each.id === advised?.category);
  if (advised && category?.type) {
    const content = <strong>{`${TYPE_NAMES[category.type]}, booked to ${category.name}`}</strong>;
    offers.push({
      key: "category",
      content,
      reasons: ["Needs no invoice", advised.reason],
      accept: categorizing(transaction, category),
    });
  }
  return offers;
}
