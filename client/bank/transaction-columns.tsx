import { StickyNote } from "lucide-react";
import type * as Y from "yjs";
import { transactionNoteKey } from "#shared/notes/rooms.ts";
import { hasNote } from "../notes/use-notes.ts";
import { formatDate, Money } from "../ui/figures.tsx";
import type { ListColumn } from "../ui/list-table.tsx";
import type { ListedTransaction } from "./queries.ts";

export function transactionColumns(notes: Y.Doc | undefined): ListColumn<ListedTransaction>[] {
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
      cell: ({ counterparty }) =>
        counterparty ? (
          <strong className="counterparty">{counterparty}</strong>
        ) : (
          <span className="muted">Not stated</span>
        ),
    },
    { name: "Description", wideOnly: true, cell: ({ description }) => <span className="muted">{description}</span> },
    {
      name: "Note",
      width: 48,
      wideOnly: true,
      cell: ({ id }) =>
        hasNote(notes, transactionNoteKey(id)) && (
          <StickyNote className="note-mark" role="img" aria-label="Has a note" />
        ),
    },
    {
      name: "Amount",
      width: 136,
      sort: "-amount",
      isFigure: true,
      cell: ({ amount, currency }) => <Money amount={amount} currency={currency} signed />,
    },
  ];
}
