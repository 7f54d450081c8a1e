import { useEffect, useState } from "react";

interface Draft {
  text: string;
  /** Typed, and not saved yet. */
  isOpen: boolean;
  type(text: string): void;
  drop(): void;
  /** Saves what was typed, or `text` in its place. */
  save(text?: string): Promise<void>;
}

/**
 * What is typed over `value` until it is saved. `onSave` gets `subject` as it was when typing began, which is what the
 * author saw, and resolves with whether it was saved. If not, the text stays for its author to mend.
 */
export function useDraft<Subject>(
  subject: Subject,
  value: string,
  onSave: (text: string, seen: Subject) => Promise<boolean>,
): Draft {
  const [draft, setDraft] = useState<{ text: string; seen: Subject; savedOver?: string } | null>(null);
  const isSaved = draft?.savedOver !== undefined;
  if (isSaved && draft.savedOver !== value) setDraft(null);
  // The saved value may read as before, as "12,5" does after "12.50".
  useEffect(() => {
    const timer = isSaved ? setTimeout(() => setDraft(null), 2000) : undefined;
    return () => clearTimeout(timer);
  }, [isSaved]);

  const seen = draft?.seen ?? subject;
  const open = isSaved ? null : draft;
  return {
    text: draft?.text ?? value,
    isOpen: open !== null,
    type: (text) => setDraft({ text, seen }),
    drop: () => setDraft(null),
    async save(text) {
      const saving = text === undefined ? open : { text, seen };
      if (!saving) return;
      if (saving.text.trim() === value) return setDraft(null);
      setDraft(saving);
      if (await onSave(saving.text, seen)) setDraft((now) => (now === saving ? { ...saving, savedOver: value } : now));
    },
  };
}
