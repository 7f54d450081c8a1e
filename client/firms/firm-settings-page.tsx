import { type ReactNode, useState } from "react";
import { invitableBy } from "#shared/access/policy.ts";
import { FIRM_ROLES } from "#shared/access/roles.ts";
import * as api from "#shared/api/firms.ts";
import { inviteToFirm, MAX_MESSAGE_CHARS } from "#shared/api/invitations.ts";
import type { Call } from "../api/call.ts";
import { OnlineOnly } from "../api/online-only.tsx";
import { useOnlineState } from "../api/use-online-state.ts";
import { InvitePanel } from "../invitations/invite-panel.tsx";
import { PendingInvitations } from "../invitations/pending-invitations.tsx";
import { PeopleList } from "../members/people-list.tsx";
import { Avatar } from "../ui/avatar.tsx";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { formatTime } from "../ui/figures.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Column, Page, Part } from "../ui/page.tsx";
import { toast, toastError } from "../ui/toasts.tsx";
import type { Firm } from "./firm-path.ts";
import { StaffTwoFactor } from "./staff-two-factor.tsx";

function JoinRequests({ requests, change }: { requests: readonly api.JoinRequest[]; change: Call }): ReactNode {
  const [rejecting, setRejecting] = useState<api.JoinRequest>();

  const approve = ({ id, name, workspaceName }: api.JoinRequest): Promise<void> =>
    change(api.approveJoinRequest, { requestId: id }, {}).then(
      () => toast(`${name} is now an accountant in ${workspaceName}.`),
      toastError,
    );

  async function reject({ id, name }: api.JoinRequest, reason: string): Promise<void> {
    const { mailed } = await change(api.rejectJoinRequest, { requestId: id }, { reason });
    toast(
      mailed
        ? `${name} will get your reason by e-mail.`
        : `Rejected. This server cannot send mail, so tell ${name} yourself.`,
    );
  }

  return (
    <Part title="Join requests" lead={requests.length === 0 ? "Nobody is waiting to join a workspace." : undefined}>
      <ul className="card card-list">
        {requests.map((request) => (
          <li key={request.id} className="person">
            <Avatar name={request.name} />
            <span className="two-lines">
              <strong>
                {request.name} asks to join {request.workspaceName}
              </strong>
              <small>
                {request.email} · {formatTime(request.createdAt)}
              </small>
            </span>
            <span className="row person-controls">
              <Button onClick={() => approve(request)}>Approve</Button>
              <Button look="danger" onClick={() => setRejecting(request)}>
                Reject
              </Button>
            </span>
          </li>
        ))}
      </ul>
      {rejecting && (
        <FormDialog
          title={`Reject ${rejecting.name}'s request?`}
          lead="They are told why."
          action="Reject the request"
          isDestructive
          onSubmit={(field) => reject(rejecting, field("reason"))}
          onClose={() => setRejecting(undefined)}
        >
          <Field label="Reason" name="reason" maxLength={MAX_MESSAGE_CHARS} autoComplete="off" required />
        </FormDialog>
      )}
    </Part>
  );
}

export function FirmSettingsPage({ firm: { id: firmId, name, role } }: { firm: Firm }): ReactNode {
  const { state, obstacle, change } = useOnlineState(api.getFirmSettings, { firmId });
  return (
    <Page title="Organization settings">
      <Column>
        <OnlineOnly obstacle={obstacle}>
          {state && (
            <>
              <JoinRequests requests={state.joinRequests} change={change} />
              <Part title={`Team at ${name}`} lead="Admins create workspaces, join any of them, and manage this team.">
                <PeopleList
                  people={state.team}
                  manage={{
                    roles: FIRM_ROLES,
                    place: name,
                    consequence:
                      "This also ends access to every one of the firm's workspaces, at once. The account remains.",
                    changeRole: (userId, to) => change(api.changeFirmRole, { firmId, userId }, { role: to }),
                    remove: (userId) => change(api.removeFromFirm, { firmId, userId }, {}),
                  }}
                />
              </Part>
              <InvitePanel roles={invitableBy(role)} send={(batch) => change(inviteToFirm, { firmId }, batch)} />
              <PendingInvitations invitations={state.invitations} change={change} />
              <StaffTwoFactor firmId={firmId} />
            </>
          )}
        </OnlineOnly>
      </Column>
    </Page>
  );
}
