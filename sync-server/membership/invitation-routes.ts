import { firmRoleSchema, roleSchema } from "#shared/access/roles.ts";
import * as api from "#shared/api/invitations.ts";
import type { UserId } from "#shared/values/id.ts";
import { countAttempt } from "../auth/attempts.ts";
import { signIn } from "../auth/cookie.ts";
import { hashPassword } from "../auth/passwords.ts";
import { hashToken } from "../auth/tokens.ts";
import { createUser, userWithId } from "../auth/users.ts";
import { Denied, notFound } from "../http/denied.ts";
import type { Routes } from "../http/routes.ts";
import { transact, type Work } from "../sync/transact.ts";
import { admissionOf, worksWith } from "./account.ts";
import { audit } from "./audit.ts";
import { type InvitationDetails, invitationWith } from "./invitation-details.ts";
import { commandOver, invite } from "./invitations.ts";
import { firmOf, requireIn, requireInFirm } from "./rights.ts";
import { setFirmRole, setRole } from "./roster.ts";

const NO_LONGER = {
  accepted: "This invitation has already been used.",
  expired: "This invitation has expired.",
  revoked: "This invitation was revoked.",
  lapsed: "This invitation has lapsed.",
};

async function usable({ db, now }: Pick<Work, "db" | "now">, token: string): Promise<InvitationDetails> {
  const invitation = await invitationWith(db, "tokenHash", hashToken(token), now);
  if (!invitation) throw notFound();
  if (invitation.state !== "pending") throw new Denied(410, NO_LONGER[invitation.state]);
  return invitation;
}

/** Gaining the role is what marks the invitation as used. A workspace's invitation gives no role in the firm. */
function accept(work: Work, { firmId, workspaceId, role }: InvitationDetails, userId: UserId): Promise<void> {
  if (workspaceId) return setRole(work, { workspaceId, userId, role: roleSchema.parse(role), by: userId });
  return setFirmRole(work, firmId, userId, firmRoleSchema.parse(role));
}

export function invitationRoutes(routes: Routes): void {
  const { services } = routes;
  const outsideWork = (): Pick<Work, "db" | "now"> => ({ db: services.db, now: services.now().toISOString() });

  routes.signedIn(api.inviteToFirm, async (work, by, { params: { firmId }, body }) => {
    const byRole = await requireInFirm(work.db, firmId, by, "firm.manage");
    return invite(work, services, { place: { firmId, workspaceId: null }, by, byRole }, body);
  });

  routes.signedIn(api.inviteToWorkspace, async (work, by, { params: { workspaceId }, body }) => {
    const byRole = await requireIn(work.db, workspaceId, by, "team.invite");
    return invite(
      work,
      services,
      { place: { firmId: await firmOf(work.db, workspaceId), workspaceId }, by, byRole },
      body,
    );
  });

  routes.signedIn(api.revokeInvitation, async (work, by, { params }) => {
    const invitation = await invitationWith(work.db, "id", params.invitationId, work.now);
    if (!invitation || !(await commandOver(work, invitation, by))(invitation.invitedBy)) throw notFound();
    if (invitation.state !== "pending") throw new Denied(410, NO_LONGER[invitation.state]);
    await work.db.updateTable("invitations").set({ state: "revoked" }).where("id", "=", invitation.id).execute();
    if (invitation.workspaceId)
      await audit(work, invitation.workspaceId, by, `revoked the invitation of ${invitation.email}.`);
    return {};
  });

  routes.open(api.openInvitation, async ({ params }) => {
    const { db, now } = outsideWork();
    const invitation = await invitationWith(db, "tokenHash", hashToken(params.token), now);
    if (invitation?.state !== "pending") return { state: invitation?.state ?? ("unknown" as const) };
    return {
      ...invitation,
      state: invitation.state,
      hasAccount: await worksWith(db, invitation.invitedBy, invitation.email),
    };
  });

  routes.signedIn(api.acceptInvitation, async (work, by, { params }) => {
    const invitation = await usable(work, params.token);
    if ((await userWithId(work.db, by)).email !== invitation.email) {
      throw new Denied(403, `This invitation is for ${invitation.email}, and you are signed in with another address.`);
    }
    await accept(work, invitation, by);
    return { account: await admissionOf(work.db, by), workspaceId: invitation.workspaceId };
  });

  // Only ever for a new account: a link must not open an existing one.
  routes.open(api.signUpAndAccept, async ({ c, params, body }) => {
    const { id, workspaceId } = await usable(outsideWork(), params.token);
    await countAttempt(services, [{ key: `invitation ${id}`, attempts: 10 }]);
    const passwordHash = await hashPassword(body.password);
    const userId = await transact(services, async (work) => {
      const invitation = await usable(work, params.token);
      const created = await createUser(work, { email: invitation.email, name: body.name, passwordHash });
      await accept(work, invitation, created);
      return created;
    });
    return { account: await signIn(c, services, userId), workspaceId };
  });
}
