import type { SelectQueryBuilder } from "kysely";
import { z } from "zod";
import { emailSchema } from "#shared/access/credentials.ts";
import { invitableBy, may, mayInFirm } from "#shared/access/policy.ts";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import {
  type Batch,
  type BatchResult,
  INVITATION_DAYS,
  type InvitedRole,
  type Invitee,
  type PendingInvitation,
} from "#shared/api/invitations.ts";
import { explainInvalid } from "#shared/values/explain-invalid.ts";
import { type Id, newId, type UserId } from "#shared/values/id.ts";
import { MAX_NAME_CHARS, textSchema } from "#shared/values/text.ts";
import type { Links } from "../auth/links.ts";
import { hashToken } from "../auth/tokens.ts";
import { DAY_MS, timeAfter } from "../core.ts";
import { queueMail } from "../mail/mail-job.ts";
import type { Services } from "../services.ts";
import type { Tables } from "../storage/schema.ts";
import type { Work } from "../sync/transact.ts";
import { audit } from "./audit.ts";
import type { Place } from "./loose-ends.ts";
import { firmRoleOf, teamOf } from "./rights.ts";
import { standingOf } from "./standing.ts";

/** Far above what a firm needs, so that the server cannot be used to send mail in bulk. */
const MOST_A_DAY = 500;

const rowSchema = z.object({ address: emailSchema, name: textSchema(MAX_NAME_CHARS) });

function pendingIn(
  { db, now }: Work,
  { firmId, workspaceId }: Place,
): SelectQueryBuilder<Tables, "invitations", object> {
  return db
    .selectFrom("invitations")
    .where("firmId", "=", firmId)
    .where("workspaceId", workspaceId ? "=" : "is", workspaceId)
    .where("state", "=", "pending")
    .where("expiresAt", ">", now);
}

async function whyNot(work: Work, place: Place, email: string, by: UserId): Promise<string | null> {
  const { db, now } = work;
  const members = place.workspaceId
    ? await db.selectFrom("members").select("email").where("workspaceId", "=", place.workspaceId).execute()
    : await teamOf(db, place.firmId);
  if (members.some((member) => member.email === email)) return `${email} is already a member.`;
  if (await pendingIn(work, place).select("id").where("email", "=", email).executeTakeFirst()) {
    return `${email} has already been invited.`;
  }
  const today = db
    .selectFrom("invitations")
    .select("id")
    .where("invitedBy", "=", by)
    .where("createdAt", ">", timeAfter(now, -DAY_MS));
  return (await today.execute()).length >= MOST_A_DAY
    ? `You have sent ${MOST_A_DAY} invitations today. Try again tomorrow.`
    : null;
}

type NewInvitation = Place & Pick<Tables["invitations"], "email" | "name" | "role" | "message" | "invitedBy">;

/** Judges nothing, and sends no mail. */
export async function recordInvitation(work: Work, links: Links, invitation: NewInvitation): Promise<Id> {
  const { workspaceId, invitedBy, email, role } = invitation;
  const id = newId();
  const tokenHash = hashToken(links.token("invitation", id));
  const times = { createdAt: work.now, expiresAt: timeAfter(work.now, INVITATION_DAYS * DAY_MS) };
  await work.db
    .insertInto("invitations")
    .values({ id, tokenHash, ...invitation, ...times, state: "pending" })
    .execute();
  if (workspaceId) await audit(work, workspaceId, invitedBy, `invited ${email} as ${ROLE_NAMES[role].toLowerCase()}.`);
  return id;
}

/** Each invitee has a result of their own. */
export async function invite(
  work: Work,
  { links, settings }: Services,
  { place, by, byRole }: { place: Place; by: UserId; byRole: InvitedRole | "guest" },
  { invitees, message }: Batch,
): Promise<BatchResult> {
  async function inviteOne({ role, ...typed }: Invitee): Promise<BatchResult["results"][number]> {
    if (!invitableBy(byRole).includes(role))
      return { error: `You cannot invite someone as ${ROLE_NAMES[role].toLowerCase()}.` };
    const row = rowSchema.safeParse({ address: typed.email, name: typed.name });
    if (!row.success) return { error: explainInvalid(row.error) };
    const { address: email, name } = row.data;
    const error = await whyNot(work, place, email, by);
    if (error) return { error };

    const id = await recordInvitation(work, links, {
      ...place,
      email,
      name: name || null,
      role,
      message,
      invitedBy: by,
    });
    await queueMail(work, { about: "invitation", id });
    return { email, link: await links.url(work.db, "invitation", id) };
  }

  const results: BatchResult["results"] = [];
  for (const invitee of invitees) results.push(await inviteOne(invitee));
  return { mailed: Boolean(settings.smtpUrl), results };
}

/** Whose invitations in a place this user may copy and revoke. */
export async function commandOver(
  { db }: Work,
  { firmId, workspaceId }: Place,
  userId: UserId,
): Promise<(inviter: UserId) => boolean> {
  const standing = workspaceId ? await standingOf(db, workspaceId, userId) : null;
  const anyones = workspaceId
    ? may(standing, "team.manage")
    : mayInFirm(await firmRoleOf(db, firmId, userId), "firm.manage");
  return (inviter) => anyones || (inviter === userId && may(standing, "team.invite"));
}

export async function pendingInvitations(
  work: Work,
  { links }: Services,
  place: Place,
  viewer: UserId,
): Promise<PendingInvitation[]> {
  const commands = await commandOver(work, place, viewer);
  const rows = await pendingIn(work, place)
    .innerJoin("users", "users.id", "invitations.invitedBy")
    .selectAll("invitations")
    .select("users.name as inviter")
    .orderBy("invitations.createdAt", "desc")
    .orderBy("invitations.email")
    .execute();
  const pending: PendingInvitation[] = [];
  for (const row of rows)
    pending.push({ ...row, link: commands(row.invitedBy) ? await links.url(work.db, "invitation", row.id) : null });
  return pending;
}
