import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import type { Admission } from "#shared/access/account.ts";
import { signIn } from "#shared/api/auth.ts";
import { call } from "../api/call.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { CodeField } from "./two-factor/code-field.tsx";

interface Props {
  email?: string;
  action?: string;
  isSecondary?: boolean;
  /** Where to come back to after resetting the password. */
  next: string;
  onSignedIn(admission: Admission): Promise<void>;
}

export function SignInForm({ email, action = "Sign in", isSecondary, next, onSignedIn }: Props): ReactNode {
  const [needsCode, setNeedsCode] = useState(false);

  async function submit(field: (name: string) => string): Promise<void> {
    const typed = { email: field("email"), password: field("password"), code: field("code") || undefined };
    const answer = await call(signIn, {}, typed);
    if ("awaits" in answer && answer.awaits === "code") setNeedsCode(true);
    else await onSignedIn(answer);
  }

  return (
    <Form onSubmit={submit}>
      <Field
        label="E-mail"
        name="email"
        inputMode="email"
        autoComplete="username"
        defaultValue={email}
        onChange={() => setNeedsCode(false)}
        required
      />
      <Field label="Password" name="password" type="password" autoComplete="current-password" required />
      {needsCode && <CodeField autoFocus />}
      <Button type="submit" look={isSecondary ? "plain" : "primary"}>
        {action}
      </Button>
      <small>
        <Link href={`/reset-password?${new URLSearchParams({ next })}`}>Forgot your password?</Link>
      </small>
    </Form>
  );
}
