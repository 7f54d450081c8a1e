import type { User } from "#shared/access/account.ts";
import { invitableBy } from "#shared/access/policy.ts";
import type { InvitedRole } from "#shared/api/invitations.ts";
import type { FirmId, WorkspaceId } from "#shared/values/id.ts";
import type { Work } from "../sync/transact.ts";

/** What one can be a member of: a workspace or, with a null `workspaceId`, its firm. */
export interface Place {
  firmId: FirmId;
  workspaceId: WorkspaceId | null;
}

/**
 * After a person's role in a place has changed, to none if `role` is null. The invitations that they could no longer
 * send lapse. Their own invitation and request are closed, so that neither can let them back in after a removal.
 */
export async function tieLooseEnds(
  { db, now }: Work,
  place: Place,
  user: User,
  role: InvitedRole | null,
): Promise<void> {
  const { firmId, workspaceId } = place;
  const pending = db
    .updateTable("invitations")
    .where("firmId", "=", firmId)
    .where("workspaceId", workspaceId ? "=" : "is", workspaceId)
    .where("state", "=", "pending")
    .where("expiresAt", ">", now);
  await pending
    .set({ state: role ? "accepted" : "revoked" })
    .where("email", "=", user.email)
    .execute();

  const sent = pending.set({ state: "lapsed" }).where("invitedBy", "=", user.id);
  const invitable = invitableBy(role);
  await (invitable.length > 0 ? sent.where("role", "not in", invitable) : sent).execute();

  if (!workspaceId) return;
  await db
    .updateTable("joinRequests")
    .set({ state: "closed" })
    .where("workspaceId", "=", workspaceId)
    .where("userId", "=", user.id)
    .where("state", "=", "open")
    .execute();
}
