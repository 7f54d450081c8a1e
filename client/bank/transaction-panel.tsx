import { X } from "lucide-react";
import type { ReactNode } from "react";
import type * as Y from "yjs";
import { formatAmount } from "#shared/money/format.ts";
import { transactionNoteKey } from "#shared/notes/rooms.ts";
import type { Id } from "#shared/values/id.ts";
import { DownloadButton } from "../files/download-button.tsx";
import { NoteEditor } from "../notes/note-editor.tsx";
import { Viewers } from "../presence/viewers.tsx";
import { useQuery } from "../sync/use-query.ts";
import { Button } from "../ui/button.tsx";
import { formatDate, Money } from "../ui/figures.tsx";
import { Facts, Part } from "../ui/page.tsx";
import { Notice } from "../ui/status.tsx";
import { type TransactionDetails, transactionWithId } from "./queries.ts";

function Details({ transaction, notes }: { transaction: TransactionDetails; notes: Y.Doc | undefined }): ReactNode {
  const { id, amount, currency, date, counterparty, statementId, fileName } = transaction;
  const subject = `${formatAmount(amount, currency)} on ${formatDate(date)}${counterparty ? `, ${counterparty}` : ""}`;
  return (
    <>
      <div>
        <p className="transaction-amount">
          <Money amount={amount} currency={currency} signed />
        </p>
        <Facts
          facts={{
            Booked: formatDate(date),
            [amount < 0 ? "To" : "From"]: counterparty,
            IBAN: transaction.counterpartyIban,
            Description: transaction.description,
            Reference: transaction.reference,
            Account: transaction.account,
            Statement: <DownloadButton address={{ holder: "statements", id: statementId }} fileName={fileName} />,
          }}
        />
      </div>
      {transaction.warnings.length > 0 && <Notice tone="warning">{transaction.warnings.join("\n")}</Notice>}
      <Part title="Internal note" lead="Only accountants see it. It is saved as you type.">
        {notes && <NoteEditor key={id} notes={notes} noteKey={transactionNoteKey(id)} subject={subject} />}
      </Part>
    </>
  );
}

export function TransactionPanel({
  id,
  notes,
  onClose,
}: {
  id: Id;
  notes: Y.Doc | undefined;
  onClose(): void;
}): ReactNode {
  const found = useQuery(transactionWithId(id));
  return (
    <aside className="side-panel" aria-label="Transaction">
      <div className="transaction-top">
        <Viewers room="presence-bank" viewing={id} />
        <Button look="quiet" icon={X} className="pushed" aria-label="Close the transaction" onClick={onClose} />
      </div>
      {found?.[0] && <Details transaction={found[0]} notes={notes} />}
      {found?.length === 0 && <p className="muted">This transaction is not in the workspace.</p>}
    </aside>
  );
}
