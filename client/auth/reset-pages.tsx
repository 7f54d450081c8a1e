import { type ReactNode, useCallback, useState } from "react";
import { Link, useSearchParams } from "wouter";
import { askForReset, checkResetLink, resetPassword } from "#shared/api/auth.ts";
import { call } from "../api/call.ts";
import { useAnswer } from "../api/use-answer.ts";
import { Button } from "../ui/button.tsx";
import { CardPage } from "../ui/card-page.tsx";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { DeadEnd } from "./dead-end.tsx";
import { enter } from "./enter.ts";
import { NewPasswordField } from "./new-password-field.tsx";
import { CodeField } from "./two-factor/code-field.tsx";

/** The reset link opens in another tab. This takes its user on to where they were going, such as an invitation. */
const NEXT_KEY = "counterfoil-after-reset";

export function AskForResetPage(): ReactNode {
  const [params] = useSearchParams();
  const [mailed, setMailed] = useState<boolean>();

  async function ask(field: (name: string) => string): Promise<void> {
    setMailed((await call(askForReset, {}, { email: field("email") })).mailed);
    localStorage.setItem(NEXT_KEY, params.get("next") ?? "/");
  }

  if (mailed)
    return (
      <DeadEnd
        title="Check your mail"
        lead="If that address has an account, a link for choosing a new password is on its way."
      />
    );
  if (mailed === false) {
    return (
      <DeadEnd
        title="Ask for your link"
        lead="This server cannot send mail. Ask whoever runs it for a link to reset your password."
      />
    );
  }
  return (
    <CardPage title="Reset your password" lead="You get a link with which to choose a new one.">
      <Form onSubmit={ask}>
        <Field label="E-mail" name="email" inputMode="email" autoComplete="username" required />
        <Button type="submit" look="primary">
          Send the link
        </Button>
      </Form>
      <small>
        <Link href="/sign-in">Back to signing in</Link>
      </small>
    </CardPage>
  );
}

export function ResetPage({ token }: { token: string }): ReactNode {
  const { answer, error } = useAnswer(useCallback(() => call(checkResetLink, { token }, {}), [token]));

  async function reset(field: (name: string) => string): Promise<void> {
    const admission = await call(resetPassword, { token }, { password: field("newPassword"), code: field("code") });
    const next = localStorage.getItem(NEXT_KEY) ?? "/";
    localStorage.removeItem(NEXT_KEY);
    await enter(admission, next);
  }

  if (error)
    return (
      <DeadEnd title="This link cannot be used" lead={error.message} to="/reset-password" label="Ask for a new link" />
    );
  if (!answer) return null;
  return (
    <CardPage
      title="Choose a new password"
      lead="This signs you out on all your other devices. Their unsent work is kept."
    >
      <Form onSubmit={reset}>
        <Field label="E-mail" value={answer.email} autoComplete="username" readOnly />
        <NewPasswordField label="New password" />
        {answer.needsCode && <CodeField />}
        <Button type="submit" look="primary">
          Save and sign in
        </Button>
      </Form>
    </CardPage>
  );
}
