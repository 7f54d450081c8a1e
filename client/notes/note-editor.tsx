import { type ReactNode, useEffect, useRef } from "react";
import * as Y from "yjs";
import { MAX_NOTE_CHARS } from "#shared/notes/rooms.ts";
import { newId } from "#shared/values/id.ts";
import { useDevice } from "../app/device-context.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { useActions } from "../ui/actions.ts";
import { toastError } from "../ui/toasts.tsx";
import { bindTextarea } from "./bind-textarea.ts";

/** Edits whose save failed. Yjs cannot apply a later edit without them, so they go along with the next. */
const unsaved = new WeakMap<Y.Doc, Set<Uint8Array>>();

interface Props {
  notes: Y.Doc;
  noteKey: string;
  /** What the note is on, in words. */
  subject: string;
  label?: string;
}

export function NoteEditor({ notes, noteKey: key, subject, label = "Internal note" }: Props): ReactNode {
  const device = useDevice();
  const { id: workspaceId } = useWorkspace();
  const area = useRef<HTMLTextAreaElement>(null);
  const mayEdit = useMay("notes.edit");
  useActions([{ name: "Write a note", keys: ["n"], hint: "Note", run: mayEdit && (() => area.current?.focus()) }]);

  useEffect(() => {
    if (!area.current) return;
    const pending = unsaved.get(notes) ?? new Set();
    unsaved.set(notes, pending);

    async function save(edit: Uint8Array): Promise<void> {
      const edits = [...pending.add(edit)];
      const note = { workspaceId, key, subject, text: notes.getText(key).toString(), stamp: newId() };
      await device.save((outbox) =>
        outbox.amendNote(workspaceId, key, (queued) => ({
          ...note,
          update: Y.mergeUpdates(queued ? [queued.update, ...edits] : edits),
        })),
      );
      for (const saved of edits) pending.delete(saved);
    }
    return bindTextarea(area.current, notes, key, (edit) => void save(edit).catch(toastError));
  }, [device, workspaceId, notes, key, subject]);

  return (
    <textarea
      ref={area}
      className="input"
      aria-label={label}
      rows={7}
      maxLength={MAX_NOTE_CHARS}
      readOnly={!mayEdit}
      onKeyDown={(event) => event.key === "Escape" && event.currentTarget.blur()}
    />
  );
}
