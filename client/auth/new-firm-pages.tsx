import { type ReactNode, useCallback } from "react";
import type { Admission } from "#shared/access/account.ts";
import { checkSetUpLink, type Founder, setUp, signUp } from "#shared/api/auth.ts";
import { call } from "../api/call.ts";
import { useAnswer } from "../api/use-answer.ts";
import { Button } from "../ui/button.tsx";
import { CardPage } from "../ui/card-page.tsx";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { DeadEnd } from "./dead-end.tsx";
import { enter } from "./enter.ts";
import { NewPasswordField } from "./new-password-field.tsx";
import { askServerSession } from "./session.ts";

function NewFirm({ create }: { create(founder: Founder): Promise<Admission> }): ReactNode {
  async function submit(field: (name: string) => string): Promise<void> {
    const founder = {
      firmName: field("firmName"),
      name: field("name"),
      email: field("email"),
      password: field("newPassword"),
    };
    await enter(await create(founder), "/");
  }
  return (
    <CardPage title="Set up your firm" lead="You become its first admin, and can then invite colleagues and clients.">
      <Form onSubmit={submit}>
        <Field label="Firm name" name="firmName" autoComplete="organization" required />
        <Field label="Your name" name="name" autoComplete="name" required />
        <Field label="E-mail" name="email" inputMode="email" autoComplete="username" required />
        <NewPasswordField />
        <Button type="submit" look="primary">
          Create the firm
        </Button>
      </Form>
    </CardPage>
  );
}

export function SetUpPage({ token }: { token: string }): ReactNode {
  const { answer, error } = useAnswer(useCallback(() => call(checkSetUpLink, { token }, {}), [token]));
  if (error) return <DeadEnd title="This link cannot be used" lead={error.message} />;
  return answer && <NewFirm create={(founder) => call(setUp, { token }, founder)} />;
}

export function SignUpPage(): ReactNode {
  const { answer, error } = useAnswer(askServerSession);
  if (error) return <DeadEnd title="Signing up needs a connection" lead={error.message} />;
  if (answer?.allowsNewFirms === false) {
    return (
      <DeadEnd
        title="You need an invitation"
        lead="Ask your firm to invite you. The link in that invitation lets you sign up."
      />
    );
  }
  return answer && <NewFirm create={(founder) => call(signUp, {}, founder)} />;
}
