import { type ReactNode, use, useEffect } from "react";
import { Link, Redirect, useSearchParams } from "wouter";
import { useAnswer } from "../api/use-answer.ts";
import { DeviceContext } from "../app/device-context.ts";
import { CardPage } from "../ui/card-page.tsx";
import { Notice } from "../ui/status.tsx";
import { DemoButtons } from "./demo-buttons.tsx";
import { enter } from "./enter.ts";
import { askServerSession } from "./session.ts";
import { SignInForm } from "./sign-in-form.tsx";

export function SignInPage(): ReactNode {
  const current = use(DeviceContext)?.account.get().user;
  const [params] = useSearchParams();
  const next = params.get("next") ?? (location.pathname === "/sign-in" ? "/" : location.pathname + location.search);
  const { answer: session, error } = useAnswer(askServerSession);

  // The browser has lost its storage but kept its cookie.
  const resumable = current ? null : session?.account;
  const owesTwoFactor = !current && session?.twoFactorDue;
  useEffect(() => {
    if (resumable) void enter(resumable, next);
  }, [resumable, next]);

  if (!(session || error) || resumable) return null;
  if (owesTwoFactor) return <Redirect to={`/two-factor?${new URLSearchParams({ next })}`} replace />;
  if (session?.needsSetUp) {
    return (
      <CardPage
        title="This server has no firm yet"
        lead="To create one, open the set-up link that the server printed when it started."
      />
    );
  }
  const demo = session?.demo;
  return (
    <CardPage
      title={demo ? "Try the demo" : "Sign in"}
      lead={demo && "A made-up firm with three clients and a year of books. Choose whom to be."}
    >
      {error && <Notice tone="warning">The server cannot be reached. Signing in needs a connection.</Notice>}
      {demo && <DemoButtons />}
      <SignInForm
        email={session?.account ? "" : current?.email}
        isSecondary={demo}
        next={next}
        onSignedIn={(admission) => enter(admission, next)}
      />
      {session && !demo && (
        <small>
          New here? Open the link in your invitation
          {session.allowsNewFirms && (
            <>
              , or <Link href="/sign-up">sign up with a new firm</Link>
            </>
          )}
          .
        </small>
      )}
      {current && (
        <small>
          If someone else signs in, the books that {current.name} holds are removed from this browser. Any unsent work
          is kept for their return. <Link href="/">Go back</Link>
        </small>
      )}
    </CardPage>
  );
}
