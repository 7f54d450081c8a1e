import { type ReactNode, use, useCallback, useState } from "react";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import type { AnswerOf } from "#shared/api/endpoint.ts";
import {
  type Accepted,
  acceptInvitation,
  INVITATION_DAYS,
  openInvitation,
  signUpAndAccept,
} from "#shared/api/invitations.ts";
import { call } from "../api/call.ts";
import { useAnswer } from "../api/use-answer.ts";
import { DeviceContext } from "../app/device-context.ts";
import { workspacePath } from "../app/workspace-context.ts";
import { DeadEnd } from "../auth/dead-end.tsx";
import { enter } from "../auth/enter.ts";
import { NewPasswordField } from "../auth/new-password-field.tsx";
import { askServerSession, signOut } from "../auth/session.ts";
import { SignInForm } from "../auth/sign-in-form.tsx";
import { useSignOut } from "../auth/use-sign-out.tsx";
import { Button } from "../ui/button.tsx";
import { CardPage } from "../ui/card-page.tsx";
import { Field } from "../ui/field.tsx";
import { Form } from "../ui/form.tsx";
import { Notice } from "../ui/status.tsx";

type Pending = Extract<AnswerOf<typeof openInvitation>, { state: "pending" }>;

const DEAD_ENDS = {
  expired: {
    title: "This invitation has expired",
    lead: `An invitation lasts ${INVITATION_DAYS} days. Ask whoever invited you for a new one.`,
  },
  revoked: {
    title: "This invitation was revoked",
    lead: "If you think that is a mistake, ask whoever invited you for a new one.",
  },
  lapsed: {
    title: "This invitation has lapsed",
    lead: "The person who sent it can no longer invite people. Ask the firm for a new one.",
  },
  accepted: {
    title: "This invitation has already been used",
    lead: "An invitation works once. If it was you who used it, sign in.",
  },
  unknown: { title: "This link is not an invitation", lead: "Check that you have copied all of it." },
};

function arrive({ account, workspaceId }: Accepted): Promise<void> {
  return enter(account, workspaceId ? workspacePath(workspaceId) : "/");
}

function SignOutWithWarning(): ReactNode {
  const { signOut: leave, warning } = useSignOut(location.pathname);
  return (
    <>
      <Button onClick={leave}>Wrong account? Sign out</Button>
      {warning}
    </>
  );
}

function NextStep({
  token,
  invitation,
  signedInAs,
}: {
  token: string;
  invitation: Pending;
  signedInAs?: string;
}): ReactNode {
  const device = use(DeviceContext);
  const { email } = invitation;
  const [signsIn, setSignsIn] = useState(invitation.hasAccount);
  const accept = async (): Promise<void> => arrive(await call(acceptInvitation, { token }, {}));

  if (signedInAs === email) {
    return (
      <Form onSubmit={accept}>
        <Button type="submit" look="primary">
          Accept the invitation
        </Button>
      </Form>
    );
  }
  if (signedInAs) {
    return (
      <>
        <Notice tone="warning">
          This invitation is for {email}, and you are signed in as {signedInAs}.
        </Notice>
        {device ? (
          <SignOutWithWarning />
        ) : (
          <Button onClick={() => signOut(undefined, location.pathname)}>Wrong account? Sign out</Button>
        )}
      </>
    );
  }
  if (signsIn) {
    const here = location.pathname;
    return (
      <>
        <SignInForm
          email={email}
          action="Sign in and accept"
          next={here}
          onSignedIn={(admission) =>
            "user" in admission && admission.user.email === email ? accept() : enter(admission, here)
          }
        />
        {!invitation.hasAccount && (
          <Button look="quiet" onClick={() => setSignsIn(false)}>
            Create an account instead
          </Button>
        )}
      </>
    );
  }
  return (
    <Form
      onSubmit={async (field) =>
        arrive(await call(signUpAndAccept, { token }, { name: field("name"), password: field("newPassword") }))
      }
    >
      <Field label="E-mail" value={email} autoComplete="username" readOnly />
      <Field label="Your name" name="name" defaultValue={invitation.name ?? ""} autoComplete="name" required />
      <NewPasswordField />
      <Button type="submit" look="primary">
        Sign up and accept
      </Button>
      <Button look="quiet" onClick={() => setSignsIn(true)}>
        I already have an account
      </Button>
    </Form>
  );
}

/** Signing in, up and out all happen at this address, so the token is never lost on the way. */
export function InvitationPage({ token }: { token: string }): ReactNode {
  const { answer, error } = useAnswer(
    useCallback(() => Promise.all([call(openInvitation, { token }, {}), askServerSession()]), [token]),
  );
  if (error) return <CardPage title="An invitation needs a connection" lead={error.message} />;
  if (!answer) return null;
  const [invitation, { account }] = answer;
  if (invitation.state !== "pending") return <DeadEnd {...DEAD_ENDS[invitation.state]} />;

  const { inviter, firmName, workspaceName, role, message } = invitation;
  const lead = `${inviter} invited you as ${ROLE_NAMES[role].toLowerCase()}.${workspaceName ? ` ${firmName} keeps these books.` : ""}`;
  return (
    <CardPage title={`Join ${workspaceName ?? firmName}`} lead={lead}>
      {message && <blockquote className="written">{message}</blockquote>}
      <NextStep token={token} invitation={invitation} signedInAs={account?.user.email} />
    </CardPage>
  );
}
