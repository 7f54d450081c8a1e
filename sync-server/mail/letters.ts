import { mayInFirm } from "#shared/access/policy.ts";
import { ROLE_NAMES } from "#shared/access/roles.ts";
import { INVITATION_DAYS } from "#shared/api/invitations.ts";
import type { Id, UserId } from "#shared/values/id.ts";
import { publicAddress } from "../auth/links.ts";
import { RESET_HOURS } from "../auth/password-resets.ts";
import { userWithId } from "../auth/users.ts";
import { invitationWith } from "../membership/invitation-details.ts";
import { firmRoleOf } from "../membership/rights.ts";
import type { Services } from "../services.ts";
import type { Database, Tables } from "../storage/schema.ts";
import type { QueuedMail } from "./mail-job.ts";
import type { Letter } from "./render.ts";

async function invitation({ db, links, now }: Services, id: Id): Promise<Letter | null> {
  const found = await invitationWith(db, "id", id, now().toISOString());
  if (found?.state !== "pending") return null;
  const { inviter, firmName, workspaceName } = found;
  const place = workspaceName
    ? `${workspaceName}, whose books ${firmName} keeps in Counterfoil`
    : `${firmName} in Counterfoil`;
  return {
    to: found,
    subject: `${inviter} invited you to ${workspaceName ?? firmName}`,
    lead: `${inviter} invited you to join ${place}. Your role: ${ROLE_NAMES[found.role].toLowerCase()}.`,
    quote: found.message,
    action: { label: "Accept the invitation", url: await links.url(db, "invitation", id) },
    closing: `The link works once, for ${found.email}, and expires after ${INVITATION_DAYS} days.`,
  };
}

function requestWithId(db: Database, id: Id): Promise<Tables["joinRequests"] & { firmId: Id; workspaceName: string }> {
  return db
    .selectFrom("joinRequests")
    .innerJoin("workspaces", "workspaces.id", "joinRequests.workspaceId")
    .selectAll("joinRequests")
    .select(["firmId", "name as workspaceName"])
    .where("joinRequests.id", "=", id)
    .executeTakeFirstOrThrow();
}

async function joinRequest({ db }: Services, id: Id, to: UserId): Promise<Letter | null> {
  const { state, userId, firmId, workspaceName } = await requestWithId(db, id);
  if (state !== "open" || !mayInFirm(await firmRoleOf(db, firmId, to), "firm.manage")) return null;
  const { name, email } = await userWithId(db, userId);
  return {
    to: await userWithId(db, to),
    subject: `${name} asks to join ${workspaceName}`,
    lead: `${name} (${email}) asks to join the workspace ${workspaceName} as an accountant.`,
    action: { label: "Approve or reject", url: `${await publicAddress(db)}/firms/${firmId}/settings` },
  };
}

async function decision({ db }: Services, id: Id): Promise<Letter | null> {
  const { state, userId, decidedBy, reason, workspaceId, workspaceName } = await requestWithId(db, id);
  if (!decidedBy) return null;
  const common = { to: await userWithId(db, userId), subject: `Your request to join ${workspaceName} was ${state}` };
  const lead = `${(await userWithId(db, decidedBy)).name} ${state} your request to join ${workspaceName}`;
  if (state === "rejected") return { ...common, lead: `${lead}, with this reason:`, quote: reason };
  return {
    ...common,
    lead: `${lead}.`,
    action: { label: "Open the workspace", url: `${await publicAddress(db)}/w/${workspaceId}` },
  };
}

async function reset({ db, links, now }: Services, id: Id): Promise<Letter | null> {
  const open = db
    .selectFrom("passwordResets")
    .select("userId")
    .where("id", "=", id)
    .where("expiresAt", ">", now().toISOString());
  const found = await open.executeTakeFirst();
  if (!found) return null;
  return {
    to: await userWithId(db, found.userId),
    subject: "Reset your Counterfoil password",
    lead: "Someone asked to reset the password of your Counterfoil account.",
    action: { label: "Choose a new password", url: await links.url(db, "reset-password", id) },
    closing: `The link works once, and expires after ${RESET_HOURS} hours. If you did not ask for it, do nothing: your password stays as it is.`,
  };
}

const TWO_FACTOR_CHANGES = {
  setUp: "An authenticator app was set up for your Counterfoil account, and your other devices were signed out.",
  newCodes: "New recovery codes were made for your Counterfoil account. The earlier ones no longer work.",
  turnedOff: "Two-factor sign-in was turned off for your Counterfoil account.",
  reset:
    "An admin of your firm, or whoever runs the server, reset the two-factor sign-in of your Counterfoil account. Sign in with your password, and set it up again.",
};

async function twoFactor({ db }: Services, id: UserId, change: keyof typeof TWO_FACTOR_CHANGES): Promise<Letter> {
  return {
    to: await userWithId(db, id),
    subject: "Your two-factor sign-in has changed",
    lead: TWO_FACTOR_CHANGES[change],
    action: { label: "Open your account", url: `${await publicAddress(db)}/account` },
    closing: "If you did not expect this, change your password and tell your firm at once.",
  };
}

/** Null if there is nothing to say any more, as for an invitation that was revoked while the mail server was down. */
export function letterFor(services: Services, mail: QueuedMail): Promise<Letter | null> {
  if (mail.about === "joinRequest") return joinRequest(services, mail.id, mail.to);
  if (mail.about === "twoFactor") return twoFactor(services, mail.id, mail.change);
  return { invitation, decision, reset }[mail.about](services, mail.id);
}
