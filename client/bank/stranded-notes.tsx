import type { ReactNode } from "react";
import { transactionNoteKey } from "#shared/notes/rooms.ts";
import { NoteEditor } from "../notes/note-editor.tsx";
import { hasNote, useNotes } from "../notes/use-notes.ts";
import { books } from "../sync/queries.ts";
import { useQuery } from "../sync/use-query.ts";
import { Part } from "../ui/page.tsx";

const PREFIX = transactionNoteKey("");

/** A note outlives its transaction when an import is undone, or a colleague's file brought the same payment first. */
export function StrandedNotes(): ReactNode {
  const notes = useNotes();
  const noted = [...(notes?.share.keys() ?? [])].filter((key) => key.startsWith(PREFIX) && hasNote(notes, key));
  const present = useQuery(books.selectFrom("transactions").select("id"));
  if (!notes || !present) return null;
  const shown = new Set(present.map(({ id }) => transactionNoteKey(id)));
  const stranded = noted.filter((key) => !shown.has(key));
  if (stranded.length === 0) return null;
  return (
    <Part
      title="Notes without a transaction"
      lead="The import was undone, or a colleague's file brought the payment first. Copy a note to where it belongs, then empty it."
    >
      {stranded.map((key) => (
        <NoteEditor
          key={key}
          notes={notes}
          noteKey={key}
          subject="a removed transaction"
          label="Note without a transaction"
        />
      ))}
    </Part>
  );
}
