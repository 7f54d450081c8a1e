import "./field.css";
import { Search } from "lucide-react";
import { type ComponentProps, type ReactNode, useId, useRef } from "react";
import { useActions, useOfferedActions } from "./actions.ts";
import type { Choice } from "./picker.tsx";
import { useDraft } from "./use-draft.ts";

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
  // Of two on one page, only one has the key.
  const hasKey = useOfferedActions().some(({ name, keys }) => name === props.label && keys?.includes("/"));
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
      {hasKey && <kbd aria-hidden>/</kbd>}
    </label>
  );
}

interface InlineProps<Subject> {
  label: string;
  /** What the text stands for. `onSave` gets it as it was when typing began, which is what the author saw. */
  subject: Subject;
  value: string;
  /** Looks like an input even at rest. */
  boxed?: boolean;
  /** Resolves with whether it was saved. If not, the text stays for its author to mend. */
  onSave(text: string, seen: Subject): Promise<boolean>;
}

/** Text that is edited where it stands, and saved on Enter or on leaving. */
export function InlineField<Subject>({ label, subject, value, boxed, onSave }: InlineProps<Subject>): ReactNode {
  const draft = useDraft(subject, value, onSave);
  return (
    <input
      className={boxed ? "input" : "input inline-field"}
      aria-label={label}
      value={draft.text}
      onChange={(event) => draft.type(event.target.value)}
      onBlur={() => draft.save()}
      onKeyDown={(event) => {
        if (event.key === "Enter") event.currentTarget.blur();
        if (event.key === "Escape") draft.drop();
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
