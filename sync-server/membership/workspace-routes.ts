import { may } from "#shared/access/policy.ts";
import type { Role } from "#shared/access/roles.ts";
import * as api from "#shared/api/workspaces.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import { Denied, notFound } from "../http/denied.ts";
import type { Routes } from "../http/routes.ts";
import type { Work } from "../sync/transact.ts";
import { pendingInvitations } from "./invitations.ts";
import { firmOf, leadsOf, requireIn, teamOf } from "./rights.ts";
import { setRole } from "./roster.ts";
import { standingOf } from "./standing.ts";

async function change(
  work: Work,
  by: UserId,
  member: { workspaceId: WorkspaceId; userId: UserId },
  role: Role | null,
): Promise<Record<string, never>> {
  const { workspaceId, userId } = member;
  await requireIn(work.db, workspaceId, by, "team.manage");
  const before = await standingOf(work.db, workspaceId, userId);
  if (!before || before === "guest") throw notFound();
  if (before !== role) await setRole(work, { workspaceId, userId, role, by });
  if ((await leadsOf(work.db, workspaceId)).length === 0) {
    throw new Denied(409, "You are this workspace's only accountant admin. Make someone else one first.");
  }
  return {};
}

export function workspaceRoutes(routes: Routes): void {
  routes.signedIn(api.getTeam, async (work, by, { params: { workspaceId } }) => {
    const standing = await requireIn(work.db, workspaceId, by, "books.read");
    const firmId = await firmOf(work.db, workspaceId);
    return {
      firmTeam: may(standing, "team.manage") ? await teamOf(work.db, firmId) : null,
      invitations: may(standing, "team.invite")
        ? await pendingInvitations(work, routes.services, { firmId, workspaceId }, by)
        : null,
    };
  });
  routes.signedIn(api.changeRole, (work, by, { params, body }) => change(work, by, params, body.role));
  routes.signedIn(api.removeFromWorkspace, (work, by, { params }) => change(work, by, params, null));
}
