import { type ReactNode, useState } from "react";
import { Notice } from "./status.tsx";
import { messageOf } from "./toasts.tsx";

interface Props {
  /** `field` gives an input's value by its name. What this throws is shown, and the inputs stay as typed. */
  onSubmit(field: (name: string) => string, form: HTMLFormElement): Promise<void>;
  label?: string;
  children: ReactNode;
}

export function Form({ onSubmit, label, children }: Props): ReactNode {
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState<string | null>(null);

  async function submit(form: HTMLFormElement): Promise<void> {
    const data = new FormData(form);
    setBusy(true);
    setError(null);
    await onSubmit((name) => String(data.get(name) ?? ""), form).catch((cause: unknown) => setError(messageOf(cause)));
    setBusy(false);
  }

  return (
    <form
      className="stack"
      aria-label={label}
      aria-busy={isBusy}
      onSubmit={(event) => {
        event.preventDefault();
        // A form in a dialog is, to React, inside the form that opened the dialog.
        event.stopPropagation();
        if (!isBusy) void submit(event.currentTarget);
      }}
    >
      {error && <Notice tone="danger">{error}</Notice>}
      {children}
    </form>
  );
}

/** For showing what half-typed input would come to. */
export function unlessFaulty<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
