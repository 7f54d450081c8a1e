import "./field.css";
import { Search } from "lucide-react";
import { type ComponentProps, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { useActions } from "./actions.ts";
import type { Choice } from "./picker.tsx";

interface FieldProps extends ComponentProps<"input"> {
  label: string;
  help?: string;
}

export function Field({ label, help, ...input }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} className="input" aria-describedby={help && `${id}-help`} {...input} />
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

export function SelectField({ label, ...select }: ComponentProps<"select"> & { label: string }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} className="input" {...select} />
    </div>
  );
}

/** The / key leads here. Enter, Escape and the down arrow hand the keyboard back to the list. */
export function SearchField(props: { label: string; value: string; onChange(value: string): void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useActions([{ name: props.label, keys: ["/"], run: () => input.current?.select() }]);
  return (
    <label className="input search-field">
      <Search />
      <input
        ref={input}
        type="search"
        aria-label={props.label}
        placeholder={props.label}
        value={props.value}
        onChange={(event) => props.onChange(event.target.value)}
        onKeyDown={(event) => ["Enter", "Escape", "ArrowDown"].includes(event.key) && event.currentTarget.blur()}
      />
      <kbd aria-hidden>/</kbd>
    </label>
  );
}

interface InlineProps<Subject> {
  label: string;
  /** What the text stands for. `onSave` gets it as it was when typing began, which is what the author saw. */
  subject: Subject;
  value: string;
  type?: "date";
  /** Looks like an input even at rest. */
  boxed?: boolean;
  /** Resolves with whether it was saved. If not, the text stays for its author to mend. */
  onSave(text: string, seen: Subject): Promise<boolean>;
}

/** Text that is edited where it stands, and saved on Enter or on leaving. */
export function InlineField<Subject>({ label, subject, value, type, boxed, onSave }: InlineProps<Subject>): ReactNode {
  const [draft, setDraft] = useState<{ text: string; seen: Subject; savedOver?: string } | null>(null);
  const isSaved = draft?.savedOver !== undefined;
  if (isSaved && draft.savedOver !== value) setDraft(null);
  // The saved value may read as before, as "12,5" does after "12.50".
  useEffect(() => {
    const timer = isSaved ? setTimeout(() => setDraft(null), 2000) : undefined;
    return () => clearTimeout(timer);
  }, [isSaved]);

  async function save(): Promise<void> {
    if (!draft || draft.savedOver !== undefined) return;
    if (draft.text.trim() === value) setDraft(null);
    else if (await onSave(draft.text, draft.seen))
      setDraft((now) => (now === draft ? { ...draft, savedOver: value } : now));
  }

  return (
    <input
      className={boxed ? "input" : "input inline-field"}
      aria-label={label}
      type={type}
      value={draft?.text ?? value}
      onChange={(event) => setDraft({ text: event.target.value, seen: draft?.seen ?? subject })}
      // A date that is half typed reads as empty, and must not wipe the one that is there.
      onBlur={(event) => (event.target.validity.badInput ? setDraft(null) : save())}
      onKeyDown={(event) => {
        if (event.key === "Enter") event.currentTarget.blur();
        if (event.key === "Escape") setDraft(null);
      }}
    />
  );
}

export function Options({
  choices,
  withHints,
}: {
  choices: readonly Choice<string>[];
  withHints?: boolean;
}): ReactNode {
  return choices.map(({ value, label, hint }) => (
    <option key={value} value={value}>
      {withHints && hint ? `${label} · ${hint}` : label}
    </option>
  ));
}
