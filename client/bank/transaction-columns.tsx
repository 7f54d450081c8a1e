import { StickyNote } from "lucide-react";
import type { ReactNode } from "react";
import { transactionNoteKey } from "#shared/notes/rooms.ts";
import { hasNote } from "../notes/use-notes.ts";
import { formatDate, Money } from "../ui/figures.tsx";
import type { ListColumn } from "../ui/list-table.tsx";
import type { BankWork } from "./bank-work.ts";
import type { ListedTransaction } from "./queries.ts";
import { TransactionStatus } from "./transaction-status.tsx";

export function transactionColumns(
  { notes, categories, advice }: BankWork,
  isNarrow: boolean,
): ListColumn<ListedTransaction>[] {
  const nameOf = (id: string | null | undefined): string | undefined =>
    categories.find((category) => category.id === id)?.name;

  function category({ id, cashCategoryId }: ListedTransaction): ReactNode {
    const suggested = nameOf(advice.get(id)?.category);
    return nameOf(cashCategoryId) ?? (suggested && <span className="suggestion">{suggested}?</span>);
  }

  return [
    {
      name: "Date",
      width: 126,
      sort: "-date",
      cell: ({ date }) => <span className="figure muted">{formatDate(date)}</span>,
    },
    {
      name: "Counterparty",
      sort: "counterparty",
      cell: ({ id, counterparty, description }) => (
        <>
          {hasNote(notes, transactionNoteKey(id)) && (
            <StickyNote className="note-mark" role="img" aria-label="Has a note" />
          )}
          <strong className="counterparty">{counterparty}</strong> <span className="muted">{description}</span>
        </>
      ),
    },
    ...(isNarrow ? [] : [{ name: "Cash category", width: 200, wideOnly: true, cell: category }]),
    { name: "Status", width: 138, wideOnly: true, cell: (row) => <TransactionStatus transaction={row} /> },
    {
      name: "Amount",
      width: 136,
      sort: "-amount",
      isFigure: true,
      cell: ({ amount, currency }) => <Money amount={amount} currency={currency} signed />,
    },
  ];
}
