import { type ReactNode, use, useEffect, useState } from "react";
import { Link, Redirect, useSearchParams } from "wouter";
import { callAs } from "../../api/call.ts";
import { useAnswer } from "../../api/use-answer.ts";
import { DeviceContext } from "../../app/device-context.ts";
import { Button } from "../../ui/button.tsx";
import { CardPage } from "../../ui/card-page.tsx";
import { enter } from "../enter.ts";
import { askServerSession, signOut } from "../session.ts";
import { RECOVERY_CODES_STEP, RecoveryCodes } from "./recovery-codes.tsx";
import { SetUpSteps } from "./set-up-steps.tsx";

/** For someone whose firm requires two-factor sign-in, and who gets nothing from the server until they have it. */
export function TwoFactorRequiredPage(): ReactNode {
  const device = use(DeviceContext);
  const next = useSearchParams()[0].get("next") ?? "/";
  const { answer: session, error } = useAnswer(askServerSession);
  const [codes, setCodes] = useState<string[]>();

  const account = session?.account;
  useEffect(() => {
    if (account) void enter(account, next);
  }, [account, next]);

  if (error) return <CardPage title="Setting up needs a connection" lead={error.message} />;
  if (!session || account) return null;
  if (!session.twoFactorDue) return <Redirect to={`/sign-in?${new URLSearchParams({ next })}`} replace />;

  const { user, requiredBy } = session.twoFactorDue;
  if (codes) {
    return (
      <CardPage {...RECOVERY_CODES_STEP}>
        {/* Loaded afresh, this page finds the account and enters it. */}
        <RecoveryCodes codes={codes} email={user.email} onSaved={() => location.reload()} />
      </CardPage>
    );
  }
  return (
    <CardPage
      title="Set up two-factor sign-in"
      lead={`It is required by ${requiredBy.join(" and ")}. From now on, signing in as ${user.email} also takes a code from an app on your phone.`}
    >
      <SetUpSteps call={callAs(user.id)} onConfirmed={setCodes} />
      {device?.userId === user.id ? (
        <small>
          Your unsent work waits on this device until you have done this. <Link href="/">Go back</Link>
        </small>
      ) : (
        <Button look="quiet" onClick={() => signOut(undefined)}>
          Sign out
        </Button>
      )}
    </CardPage>
  );
}
