import "./field.css";
import "./typed-field.css";
import { CalendarDays } from "lucide-react";
import { type ComponentProps, type ReactNode, useId, useRef, useState } from "react";
import type { Notation } from "./notations.ts";
import { messageOf, toast } from "./toasts.tsx";
import { useDraft } from "./use-draft.ts";

interface Understanding<Value> {
  /** Null for an empty field, and for a faulty one. */
  value: Value | null;
  words: string;
  isFaulty: boolean;
}

function understand<Value>(notation: Notation<Value>, text: string): Understanding<Value> {
  if (!text.trim()) return { value: null, words: "", isFaulty: false };
  try {
    const value = notation.read(text);
    return { value, words: notation.spell(value), isFaulty: false };
  } catch (error) {
    return { value: null, words: messageOf(error), isFaulty: true };
  }
}

interface InputProps<Value> extends ComponentProps<"input"> {
  notation: Notation<Value>;
  understood: Understanding<Value>;
  /** Stands under the input. */
  echo: string;
  onPick(text: string): void;
}

function EchoingInput<Value>({
  notation,
  understood,
  echo,
  onPick,
  onKeyDown,
  ...input
}: InputProps<Value>): ReactNode {
  const echoId = useId();
  const calendar = useRef<HTMLInputElement>(null);
  const openCalendar = (): void => calendar.current?.showPicker();
  return (
    <div className="typed">
      <input
        className="input"
        autoComplete="off"
        spellCheck={false}
        aria-describedby={echoId}
        aria-invalid={understood.isFaulty}
        aria-keyshortcuts={notation.hasCalendar ? "Alt+ArrowDown" : undefined}
        onKeyDown={(event) => (event.altKey && event.key === "ArrowDown" ? openCalendar() : onKeyDown?.(event))}
        {...input}
      />
      {notation.hasCalendar && (
        <>
          <button
            type="button"
            tabIndex={-1}
            aria-label="Open the calendar"
            title="Open the calendar (Alt ↓)"
            // Leaving the field would save what is half typed.
            onMouseDown={(event) => event.preventDefault()}
            onClick={openCalendar}
          >
            <CalendarDays />
          </button>
          <input
            ref={calendar}
            type="date"
            tabIndex={-1}
            aria-hidden
            value={String(understood.value ?? "")}
            onChange={({ target }) => onPick(target.value && notation.write(notation.read(target.value)))}
          />
        </>
      )}
      <small id={echoId} aria-live="polite">
        {echo}
      </small>
    </div>
  );
}

interface Props<Value> extends Pick<ComponentProps<"input">, "name" | "required" | "inputMode"> {
  label: string;
  notation: Notation<Value>;
  /** Shown while it is empty. */
  help?: string;
  initial?: Value | null;
  /** For a form that keeps the text itself. */
  text?: string;
  onType?(text: string): void;
}

/** An amount, a number or a date in a form, with how it is understood beneath. The form gets the text as typed. */
export function TypedField<Value>({
  label,
  notation,
  help = "",
  initial = null,
  text,
  onType,
  ...input
}: Props<Value>): ReactNode {
  const id = useId();
  const [own, setOwn] = useState(initial === null ? "" : notation.write(initial));
  function type(typed: string): void {
    setOwn(typed);
    onType?.(typed);
  }
  const understood = understand(notation, text ?? own);
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <EchoingInput
        id={id}
        inputMode={notation.hasCalendar ? "text" : "decimal"}
        notation={notation}
        understood={understood}
        echo={understood.words || help}
        value={text ?? own}
        onChange={({ target }) => type(target.value)}
        onPick={type}
        {...input}
      />
    </div>
  );
}

interface InlineProps<Value, Subject> {
  label: string;
  notation: Notation<Value>;
  /** What the value belongs to. `onSave` gets it as it was when typing began. */
  subject: Subject;
  value: Value | null;
  /** Gets null for an emptied field. Resolves with whether it was saved. */
  onSave(value: Value | null, seen: Subject): Promise<boolean>;
}

/** An amount, a number or a date that is edited where it stands, and saved on Enter or on leaving. */
export function InlineTypedField<Value, Subject>({
  label,
  notation,
  subject,
  value,
  onSave,
}: InlineProps<Value, Subject>): ReactNode {
  // A colleague may change the currency meanwhile, and the text is meant in the one that its author saw.
  const draft = useDraft({ subject, notation }, value === null ? "" : notation.write(value), async (text, seen) => {
    const typed = understand(seen.notation, text);
    if (typed.isFaulty) toast(`${label} is not changed. ${typed.words}`);
    return !typed.isFaulty && onSave(typed.value, seen.subject);
  });
  const understood = draft.isOpen ? understand(notation, draft.text) : { value, words: "", isFaulty: false };
  return (
    <div className="typed-inline">
      <EchoingInput
        aria-label={label}
        notation={notation}
        understood={understood}
        echo={understood.words}
        value={draft.text}
        onChange={({ target }) => draft.type(target.value)}
        onPick={draft.save}
        onBlur={() => draft.save()}
        onKeyDown={({ key, currentTarget }) => {
          if (key === "Enter" && !understood.isFaulty) currentTarget.blur();
          if (key === "Escape") draft.drop();
        }}
      />
    </div>
  );
}
