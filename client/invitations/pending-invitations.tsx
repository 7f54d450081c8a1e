import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import { type PendingInvitation, revokeInvitation } from "#shared/api/invitations.ts";
import type { Call } from "../api/call.ts";
import { Button } from "../ui/button.tsx";
import { formatTime } from "../ui/figures.tsx";
import { Part } from "../ui/page.tsx";
import { toast, toastError } from "../ui/toasts.tsx";
import { CopyLinkButton } from "./sent-links.tsx";

export function PendingInvitations({
  invitations,
  change,
}: {
  invitations: readonly PendingInvitation[];
  change: Call;
}): ReactNode {
  const revoke = ({ id, email }: PendingInvitation): Promise<void> =>
    change(revokeInvitation, { invitationId: id }, {}).then(
      () => toast(`The invitation of ${email} was revoked.`),
      toastError,
    );
  return (
    <Part title="Pending invitations" lead={invitations.length === 0 ? "Nobody is waiting to accept." : undefined}>
      <ul className="card card-list">
        {invitations.map((invitation) => {
          const { id, email, name, role, inviter, expiresAt, link } = invitation;
          return (
            <li key={id}>
              <Mail className="wide-only" />
              <span className="two-lines">
                <strong>{name ? `${name} · ${email}` : email}</strong>
                <small>
                  {ROLE_NAMES[role]} · Invited by {inviter} · Expires {formatTime(expiresAt)}
                </small>
              </span>
              {link && <CopyLinkButton email={email} link={link} />}
              {link && (
                <Button
                  look="danger"
                  aria-label={`Revoke the invitation of ${email}`}
                  onClick={() => revoke(invitation)}
                >
                  Revoke
                </Button>
              )}
            </li>
          );
        })}
      </ul>
    </Part>
  );
}
