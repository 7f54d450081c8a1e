import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { transactionTitle } from "#shared/bank/title.ts";
import { formatAmount } from "#shared/money/format.ts";
import { transactionNoteKey } from "#shared/notes/rooms.ts";
import { useMay } from "../app/workspace-context.ts";
import { History } from "../audit/audit-list.tsx";
import { LockedNotice } from "../closing/closing-notices.tsx";
import { MatchList } from "../matching/match-list.tsx";
import { NoteEditor } from "../notes/note-editor.tsx";
import { Viewers } from "../presence/viewers.tsx";
import { Button } from "../ui/button.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { formatDate, Money, READERS_WORDING } from "../ui/figures.tsx";
import { Facts, Part } from "../ui/page.tsx";
import { useUndoable } from "../undo/use-undoable.ts";
import { useBankWork } from "./bank-work.ts";
import type { TransactionDetails } from "./queries.ts";
import { TransactionActions } from "./transaction-actions.tsx";
import { TransactionStatus } from "./transaction-status.tsx";

export function TransactionFacts({ transaction }: { transaction: TransactionDetails }): ReactNode {
  const { amount, allocated, currency, transferId } = transaction;
  return (
    <div>
      <p className="row transaction-amount">
        <Money amount={amount} currency={currency} signed />
        <TransactionStatus transaction={transaction} />
      </p>
      <Facts
        facts={{
          Booked: formatDate(transaction.date),
          Account: transaction.account,
          [amount < 0 ? "To" : "From"]: transaction.counterparty,
          IBAN: transaction.counterpartyIban,
          Description: transaction.description,
          Reference: transaction.reference,
          "Still open": allocated !== 0 && allocated !== amount && formatAmount(Math.abs(amount - allocated), currency),
          Transfer: transferId && <Link href={`/bank/${transferId}`}>See the other half</Link>,
        }}
      />
    </div>
  );
}

function Details({ transaction }: { transaction: TransactionDetails }): ReactNode {
  const { notes, findings } = useBankWork();
  const act = useUndoable();
  const mayEdit = useMay("bank.edit");
  const { id } = transaction;
  const subject = transactionTitle(transaction, READERS_WORDING);
  return (
    <>
      <TransactionFacts transaction={transaction} />
      {transaction.locked && <LockedNotice month={transaction.month} />}
      <MatchList of="transactionId" id={id} />
      {mayEdit && findings?.proposals.has(id) && (
        <Link href={`/bank/match?transaction=${id}`} className="button primary">
          See the suggested match
        </Link>
      )}
      <TransactionActions key={id} transaction={transaction} onDecide={({ change, words }) => act(change, words)} />
      <Part title="Internal note" lead="Only accountants see it. It is saved as you type.">
        {notes && <NoteEditor key={id} notes={notes} noteKey={transactionNoteKey(id)} subject={subject} />}
      </Part>
      <History subjectId={id} />
    </>
  );
}

export function TransactionPanel({
  transaction,
  onClose,
}: {
  transaction: TransactionDetails;
  onClose(): void;
}): ReactNode {
  return (
    <aside className="side-panel" aria-label="Transaction">
      <div className="transaction-top">
        <ErrorBoundary quiet>
          <Viewers room="presence-bank" viewing={transaction.id} />
        </ErrorBoundary>
        <Button look="quiet" icon={X} className="pushed" aria-label="Close the transaction" onClick={onClose} />
      </div>
      <ErrorBoundary name="This transaction" resetKey={transaction.id}>
        <Details transaction={transaction} />
      </ErrorBoundary>
    </aside>
  );
}
