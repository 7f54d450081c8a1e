import { approveJoinRequest, rejectJoinRequest } from "#shared/api/firms.ts";
import { joinWorkspace, requestToJoin } from "#shared/api/workspaces.ts";
import type { Id, UserId } from "#shared/values/id.ts";
import { userWithId } from "../auth/users.ts";
import { Denied, notFound } from "../http/denied.ts";
import type { Routes } from "../http/routes.ts";
import { queueMail } from "../mail/mail-job.ts";
import type { Work } from "../sync/transact.ts";
import { audit } from "./audit.ts";
import { type Asker, openRequestsIn, recordJoinRequest } from "./join-requests.ts";
import { adminsOf, firmOf, leadsOf, requireInFirm } from "./rights.ts";
import { setRole } from "./roster.ts";
import { standingOf } from "./standing.ts";

const ALREADY_A_MEMBER = "You are already a member of this workspace.";

/** A null reason approves. */
async function decide(work: Work, id: Id, by: UserId, reason: string | null): Promise<Asker> {
  const request = await work.db.selectFrom("joinRequests").selectAll().where("id", "=", id).executeTakeFirst();
  if (!request) throw notFound();
  await requireInFirm(work.db, await firmOf(work.db, request.workspaceId), by, "firm.manage");
  if (request.state !== "open") throw new Denied(409, "This request has already been dealt with.");
  const state = reason === null ? "approved" : "rejected";
  await work.db.updateTable("joinRequests").set({ state, decidedBy: by, reason }).where("id", "=", id).execute();
  await queueMail(work, { about: "decision", id });
  return { workspaceId: request.workspaceId, userId: request.userId };
}

export function joinRoutes(routes: Routes): void {
  routes.signedIn(joinWorkspace, async (work, by, { params: { workspaceId } }) => {
    await requireInFirm(work.db, await firmOf(work.db, workspaceId), by, "firm.manage");
    // An admin who is already in keeps the role that they were given, unless nobody is left to lead.
    const hasLead = (await leadsOf(work.db, workspaceId)).length > 0;
    if (hasLead && (await standingOf(work.db, workspaceId, by)) !== "guest") throw new Denied(409, ALREADY_A_MEMBER);
    await setRole(work, { workspaceId, userId: by, role: "accountantAdmin", by });
    return {};
  });

  routes.signedIn(requestToJoin, async (work, by, { params: { workspaceId } }) => {
    const firmId = await firmOf(work.db, workspaceId);
    await requireInFirm(work.db, firmId, by, "firm.browse");
    const standing = await standingOf(work.db, workspaceId, by);
    if (standing)
      throw new Denied(409, standing === "guest" ? "As an admin you can join without asking." : ALREADY_A_MEMBER);
    if (
      (await openRequestsIn(work.db, firmId)).some((open) => open.userId === by && open.workspaceId === workspaceId)
    ) {
      throw new Denied(409, "You have already asked to join this workspace.");
    }
    const id = await recordJoinRequest(work, { workspaceId, userId: by });
    for (const to of await adminsOf(work.db, firmId)) await queueMail(work, { about: "joinRequest", id, to });
    return {};
  });

  routes.signedIn(approveJoinRequest, async (work, by, { params }) => {
    await setRole(work, { ...(await decide(work, params.requestId, by, null)), role: "accountant", by });
    return {};
  });

  routes.signedIn(rejectJoinRequest, async (work, by, { params, body: { reason } }) => {
    const { workspaceId, userId } = await decide(work, params.requestId, by, reason);
    await audit(
      work,
      workspaceId,
      by,
      `rejected the request of ${(await userWithId(work.db, userId)).name} to join: ${reason}`,
    );
    return { mailed: Boolean(routes.services.settings.smtpUrl) };
  });
}
