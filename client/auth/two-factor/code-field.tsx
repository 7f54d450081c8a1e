import type { ReactNode } from "react";
import { Field } from "../../ui/field.tsx";

/** Takes either kind of code, so it does not ask for a numeric keyboard. */
export function CodeField({ autoFocus }: { autoFocus?: boolean }): ReactNode {
  return (
    <Field
      label="Code"
      name="code"
      help="From your authenticator app, or one of your recovery codes. If you have lost both, ask your firm for a reset."
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus={autoFocus}
      required
    />
  );
}
