import { sql } from "kysely";
import type { ReactNode } from "react";
import { transactionNoteKey } from "#shared/notes/rooms.ts";
import type { Id } from "#shared/values/id.ts";
import { NoteEditor } from "../notes/note-editor.tsx";
import { hasNote, useNotes } from "../notes/use-notes.ts";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { Part } from "../ui/page.tsx";

const PREFIX = transactionNoteKey("");

/** A note outlives its transaction when an import is undone, or a colleague's file brought the same payment first. */
export function StrandedNotes(): ReactNode {
  const notes = useNotes();
  const noted = [...(notes?.share.keys() ?? [])].filter((key) => key.startsWith(PREFIX) && hasNote(notes, key));
  const ids = noted.map((key) => key.slice(PREFIX.length));
  // It asks which are missing, since the last answer stays until the next is there and must not strand a new note.
  const missing = useQuery(
    books
      .selectFrom(sql<{ id: Id }>`(select unnest(${ids}::text[]) as id)`.as("noted"))
      .select("id")
      .except(books.selectFrom("transactions").select("id").where(sql<boolean>`id = any(${ids})`)),
  );
  if (!notes || !missing) return null;
  const stranded = noted.filter((key) => missing.some(({ id }) => transactionNoteKey(id) === key));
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
