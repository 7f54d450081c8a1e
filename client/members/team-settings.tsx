import type { ReactNode } from "react";
import { invitableBy, may } from "#shared/access/policy.ts";
import { ROLES, type Role } from "#shared/access/roles.ts";
import { inviteToWorkspace } from "#shared/api/invitations.ts";
import { changeRole, getTeam, removeFromWorkspace } from "#shared/api/workspaces.ts";
import { OnlineOnly } from "../api/online-only.tsx";
import { useOnlineState } from "../api/use-online-state.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { InvitePanel } from "../invitations/invite-panel.tsx";
import { PendingInvitations } from "../invitations/pending-invitations.tsx";
import { books } from "../queries/books.ts";
import { useQuery } from "../queries/use-query.ts";
import { Part } from "../ui/page.tsx";
import { PeopleList } from "./people-list.tsx";

export function TeamSettings(): ReactNode {
  const { id: workspaceId, name, firmName, standing } = useWorkspace();
  const members = useQuery(books.selectFrom("members").selectAll().orderBy("name")) ?? [];
  const { state, obstacle, change } = useOnlineState(getTeam, { workspaceId });
  const mayManage = may(standing, "team.manage");
  const mayInvite = may(standing, "team.invite");
  return (
    <OnlineOnly obstacle={obstacle}>
      <Part title="Workspace members">
        <PeopleList<Role>
          people={members.toSorted((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role))}
          manage={
            mayManage && {
              roles: ROLES,
              place: name,
              consequence:
                "Access ends at once, and these books leave each device when it next connects. The account remains.",
              changeRole: (userId, role) => change(changeRole, { workspaceId, userId }, { role }),
              remove: (userId) => change(removeFromWorkspace, { workspaceId, userId }, {}),
            }
          }
        />
      </Part>
      {mayInvite && (
        <InvitePanel
          key={standing}
          roles={invitableBy(standing)}
          send={(batch) => change(inviteToWorkspace, { workspaceId }, batch)}
        />
      )}
      {mayInvite && state?.invitations && <PendingInvitations invitations={state.invitations} change={change} />}
      {mayManage && state?.firmTeam && (
        <Part title={`Your team at ${firmName}`} lead="To bring a colleague into this workspace, invite them above.">
          <PeopleList people={state.firmTeam} />
        </Part>
      )}
    </OnlineOnly>
  );
}
