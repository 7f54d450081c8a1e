import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Account } from "#shared/access/account.ts";
import { signIn } from "#shared/api/auth.ts";
import { call } from "../api/call.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";

interface Props {
  email?: string;
  action?: string;
  isSecondary?: boolean;
  /** Where to come back to after resetting the password. */
  next: string;
  onSignedIn(account: Account): Promise<void>;
}

export function SignInForm({ email, action = "Sign in", isSecondary, next, onSignedIn }: Props): ReactNode {
  return (
    <Form
      onSubmit={async (field) =>
        onSignedIn(await call(signIn, {}, { email: field("email"), password: field("password") }))
      }
    >
      <Field label="E-mail" name="email" inputMode="email" autoComplete="username" defaultValue={email} required />
      <Field label="Password" name="password" type="password" autoComplete="current-password" required />
      <Button type="submit" look={isSecondary ? "plain" : "primary"}>
        {action}
      </Button>
      <small>
        <Link href={`/reset-password?${new URLSearchParams({ next })}`}>Forgot your password?</Link>
      </small>
    </Form>
  );
}
