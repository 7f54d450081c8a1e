import { mayInFirm } from "#shared/access/policy.ts";
import * as api from "#shared/api/two-factor.ts";
import type { UserId } from "#shared/values/id.ts";
import { confirmPassword } from "../auth/confirm-password.ts";
import { requireSession } from "../auth/cookie.ts";
import { authenticatorOf, resetAuthenticator } from "../auth/two-factor/authenticators.ts";
import { staffOf } from "../auth/two-factor/requirement.ts";
import { Denied, notFound } from "../http/denied.ts";
import type { Routes } from "../http/routes.ts";
import type { Database } from "../storage/schema.ts";
import { accountOf } from "./account.ts";
import { firmRoleOf, requireInFirm } from "./rights.ts";
import { announce } from "./roster.ts";

/** One account guards all that it can open, so one firm's admin must not weaken the way into another's books. */
async function managesAllFirmsOf(db: Database, adminId: UserId, userId: UserId): Promise<boolean> {
  const { firms, workspaces } = await accountOf(db, userId);
  for (const firmId of new Set([...firms.map(({ id }) => id), ...workspaces.map((each) => each.firmId)]))
    if (!mayInFirm(await firmRoleOf(db, firmId, adminId), "firm.manage")) return false;
  return true;
}

export function firmTwoFactorRoutes(routes: Routes): void {
  const { services } = routes;

  routes.signedIn(api.getFirmTwoFactor, async ({ db }, by, { params: { firmId } }) => {
    await requireInFirm(db, firmId, by, "firm.manage");
    const firm = await db
      .selectFrom("firms")
      .select("twoFactorSince")
      .where("id", "=", firmId)
      .executeTakeFirstOrThrow();
    return { isRequired: firm.twoFactorSince !== null, staff: await staffOf(db, firmId) };
  });

  routes.signedIn(api.requireTwoFactor, async (work, by, { params: { firmId }, body: { isRequired } }) => {
    await requireInFirm(work.db, firmId, by, "firm.manage");
    if (isRequired) {
      if (services.settings.demo)
        throw new Denied(403, "The demo cannot require two-factor sign-in: that would lock its other visitors out.");
      if (!(await authenticatorOf(work.db, by)))
        throw new Denied(409, "Set up two-factor sign-in for your own account first, on your account page.");
      for (const { id, hasTwoFactor } of await staffOf(work.db, firmId)) if (!hasTwoFactor) announce(work, id);
    }
    const twoFactorSince = isRequired ? work.now : null;
    await work.db.updateTable("firms").set({ twoFactorSince }).where("id", "=", firmId).execute();
    return {};
  });

  routes.open(api.resetTwoFactor, async ({ c, params: { firmId, userId }, body }) => {
    const session = await requireSession(c, services);
    const confirmed = await confirmPassword(services, session, body.password);
    return confirmed(async (work) => {
      await requireInFirm(work.db, firmId, session.userId, "firm.manage");
      const person = (await staffOf(work.db, firmId)).find(({ id }) => id === userId);
      if (!person) throw notFound();
      if (userId === session.userId) throw new Denied(409, "Change your own two-factor sign-in on your account page.");
      if (!person.hasTwoFactor) throw new Denied(409, `${person.name} does not have two-factor sign-in.`);
      if (!(await managesAllFirmsOf(work.db, session.userId, userId))) {
        throw new Denied(
          403,
          `The account of ${person.name} is not this firm's alone. Ask whoever runs the server to reset it.`,
        );
      }
      await resetAuthenticator(work, userId);
      return {};
    });
  });
}
