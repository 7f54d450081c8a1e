import { mayInFirm } from "#shared/access/policy.ts";
import * as api from "#shared/api/firms.ts";
import { fold } from "#shared/values/fold.ts";
import type { FirmId, UserId } from "#shared/values/id.ts";
import { Denied, notFound } from "../http/denied.ts";
import type { Routes } from "../http/routes.ts";
import type { Database } from "../storage/schema.ts";
import { invite, pendingInvitations } from "./invitations.ts";
import { openRequestsIn } from "./join-requests.ts";
import { adminsOf, firmRoleOf, leadsOf, requireInFirm, teamOf } from "./rights.ts";
import { createWorkspace, removeFromFirm, setFirmRole } from "./roster.ts";
import { firmTwoFactorRoutes } from "./two-factor-routes.ts";

function workspacesOf(db: Database, firmId: FirmId): Promise<{ id: string; name: string }[]> {
  return db.selectFrom("workspaces").select(["id", "name"]).where("firmId", "=", firmId).orderBy("name").execute();
}

async function checkMayChange(
  db: Database,
  { firmId, userId }: { firmId: FirmId; userId: UserId },
  by: UserId,
): Promise<void> {
  await requireInFirm(db, firmId, by, "firm.manage");
  if (!(await firmRoleOf(db, firmId, userId))) throw notFound();
}

/** Checked after the change, inside its transaction, which this then undoes. */
async function checkAnAdminRemains(db: Database, firmId: FirmId): Promise<void> {
  if ((await adminsOf(db, firmId)).length === 0)
    throw new Denied(409, "A firm needs an admin. Make someone else an admin first.");
}

export function firmRoutes(routes: Routes): void {
  firmTwoFactorRoutes(routes);

  routes.signedIn(api.getFirm, async ({ db }, by, { params: { firmId } }) => {
    const role = await requireInFirm(db, firmId, by, "firm.browse");
    const requests = await openRequestsIn(db, firmId);
    const workspaces = (await workspacesOf(db, firmId)).map((workspace) => ({
      ...workspace,
      isRequested: requests.some(({ userId, workspaceId }) => userId === by && workspaceId === workspace.id),
    }));
    const team = await teamOf(db, firmId);
    if (!mayInFirm(role, "firm.manage")) return { team, workspaces, forAdmins: null };
    const withoutLead: string[] = [];
    for (const { id } of workspaces) if ((await leadsOf(db, id)).length === 0) withoutLead.push(id);
    return { team, workspaces, forAdmins: { withoutLead, openRequests: requests.length } };
  });

  routes.signedIn(api.getFirmSettings, async (work, by, { params: { firmId } }) => {
    await requireInFirm(work.db, firmId, by, "firm.manage");
    return {
      team: await teamOf(work.db, firmId),
      invitations: await pendingInvitations(work, routes.services, { firmId, workspaceId: null }, by),
      joinRequests: await openRequestsIn(work.db, firmId),
    };
  });

  routes.signedIn(api.changeFirmRole, async (work, by, { params, body }) => {
    await checkMayChange(work.db, params, by);
    await setFirmRole(work, params.firmId, params.userId, body.role);
    await checkAnAdminRemains(work.db, params.firmId);
    return {};
  });

  routes.signedIn(api.removeFromFirm, async (work, by, { params }) => {
    await checkMayChange(work.db, params, by);
    await removeFromFirm(work, params.firmId, params.userId, by);
    await checkAnAdminRemains(work.db, params.firmId);
    return {};
  });

  routes.signedIn(api.openWorkspace, async (work, by, { params: { firmId }, body: { owner, ...details } }) => {
    await requireInFirm(work.db, firmId, by, "firm.manage");
    const namesake = (await workspacesOf(work.db, firmId)).find(({ name }) => fold(name) === fold(details.name));
    if (namesake) throw new Denied(409, `There is already a workspace named “${namesake.name}”.`);
    const id = await createWorkspace(work, firmId, details, by);
    if (!owner) return { id, invitation: null };

    const inviter = { place: { firmId, workspaceId: id }, by, byRole: "accountantAdmin" } as const;
    const invitation = await invite(work, routes.services, inviter, {
      invitees: [{ ...owner, role: "clientOwner" }],
      message: "",
    });
    for (const result of invitation.results) if ("error" in result) throw new Denied(400, result.error);
    return { id, invitation };
  });
}
