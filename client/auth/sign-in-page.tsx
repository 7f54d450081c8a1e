import { type ReactNode, use, useEffect, useState } from "react";
import { Link, useSearchParams } from "wouter";
import { accountSchema } from "#shared/access/account.ts";
import { requestJson } from "../api/request.ts";
import { DeviceContext } from "../app/device-context.ts";
import { Button } from "../ui/button.tsx";
import { CardPage } from "../ui/card-page.tsx";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { Notice } from "../ui/status.tsx";
import { DemoButtons } from "./demo-buttons.tsx";
import { enter } from "./enter.ts";
import { askServerSession, type ServerSession } from "./session.ts";

const ASK_AGAIN_MS = 3000;

function useServerSession(): ServerSession | "unreachable" | undefined {
  const [session, setSession] = useState<ServerSession | "unreachable">();
  useEffect(() => {
    let retry: ReturnType<typeof setTimeout> | undefined;
    const ask = (): Promise<void> =>
      askServerSession().then(setSession, () => {
        setSession("unreachable");
        retry = setTimeout(ask, ASK_AGAIN_MS);
      });
    void ask();
    return () => clearTimeout(retry);
  }, []);
  return session;
}

export function SignInPage(): ReactNode {
  const current = use(DeviceContext)?.account.get().user;
  const [params] = useSearchParams();
  const next = params.get("next") ?? (location.pathname === "/sign-in" ? "/" : location.href);
  const session = useServerSession();
  const known = session === "unreachable" ? undefined : session;

  // The browser has lost its storage but kept its cookie.
  const resumable = current ? null : known?.account;
  useEffect(() => {
    if (resumable) void enter(resumable, next);
  }, [resumable, next]);

  async function signIn(field: (name: string) => string): Promise<void> {
    const body = { email: field("email"), password: field("password") };
    await enter(await requestJson("POST", "/api/session", accountSchema, { body }), next);
  }

  if (!session || resumable) return null;
  return (
    <CardPage
      title={known?.demo ? "Try the demo" : "Sign in"}
      lead={known?.demo && "A made-up firm with three clients and a year of books. Choose whom to be."}
    >
      {!known && <Notice tone="warning">The server cannot be reached. Signing in needs a connection.</Notice>}
      {known?.demo && <DemoButtons />}
      <Form onSubmit={signIn}>
        <Field
          label="E-mail"
          name="email"
          inputMode="email"
          autoComplete="username"
          defaultValue={known?.account ? "" : current?.email}
          required
        />
        <Field label="Password" name="password" type="password" autoComplete="current-password" required />
        <Button type="submit" look={known?.demo ? "plain" : "primary"}>
          Sign in
        </Button>
      </Form>
      {current && (
        <small>
          If someone else signs in, the books that {current.name} holds are removed from this browser. Any unsent work
          is kept for their return. <Link href="/">Go back</Link>
        </small>
      )}
    </CardPage>
  );
}
