import type { ReactNode } from "react";
import { MIN_PASSWORD_CHARS } from "#shared/access/credentials.ts";
import { Field } from "../ui/field.tsx";

export function NewPasswordField({ label = "Password" }: { label?: string }): ReactNode {
  const help = `At least ${MIN_PASSWORD_CHARS} characters. A few unrelated words work well.`;
  return (
    <Field
      label={label}
      name="newPassword"
      type="password"
      autoComplete="new-password"
      minLength={MIN_PASSWORD_CHARS}
      help={help}
      required
    />
  );
}
