import * as api from "#shared/api/two-factor.ts";
import { newId, type UserId } from "#shared/values/id.ts";
import { MINUTE_MS, timeAfter } from "../../core.ts";
import { DEMO_PEOPLE } from "../../demo/people.ts";
import { Denied } from "../../http/denied.ts";
import type { Routes } from "../../http/routes.ts";
import { queueMail } from "../../mail/mail-job.ts";
import { transact, type Work } from "../../sync/transact.ts";
import { countAttempt, forgiveAttempt } from "../attempts.ts";
import { confirmPassword } from "../confirm-password.ts";
import { requireIdentity, requireSession } from "../cookie.ts";
import { endSessionsOf } from "../end-sessions.ts";
import { userWithId } from "../users.ts";
import { authenticatorOf, removeAuthenticator } from "./authenticators.ts";
import { issueRecoveryCodes } from "./recovery-codes.ts";
import { firmsRequiring } from "./requirement.ts";
import { WRONG_APP_CODE } from "./second-step.ts";
import { newSecret, seal, stepOf, unseal, uriOf } from "./totp.ts";
import { readCode } from "./typed-code.ts";

/** Long enough to install an app. */
const DRAFT_LIFE_MS = 30 * MINUTE_MS;

async function checkIsOn({ db }: Work, userId: UserId): Promise<void> {
  if (!(await authenticatorOf(db, userId))) throw new Denied(409, "Two-factor sign-in is not on for your account.");
}

export function twoFactorRoutes(routes: Routes): void {
  const { services } = routes;
  const key = services.keys.secrets;

  routes.signedIn(api.getTwoFactor, async ({ db }, by) => {
    const authenticator = await authenticatorOf(db, by);
    const codes = await db.selectFrom("recoveryCodes").select("userId").where("userId", "=", by).execute();
    const on = authenticator && {
      since: authenticator.createdAt,
      recoveryCodesLeft: codes.length,
      appWorks: unseal(authenticator.sealedSecret, key, by) !== null,
    };
    return { on: on ?? null, requiredBy: await firmsRequiring(db, by) };
  });

  routes.open(api.beginTwoFactor, async ({ c, body }) => {
    const session = await requireIdentity(c, services);
    const { id: userId, email } = await userWithId(services.db, session.userId);
    if (services.settings.demo && Object.values(DEMO_PEOPLE).some((person) => person.email === email))
      throw new Denied(403, "Every visitor shares the demo's accounts, so they cannot have two-factor sign-in.");
    const confirmed = await confirmPassword(services, session, body.password);
    const secret = newSecret();
    await confirmed(async ({ db, now }) => {
      const draft = { userId, sessionId: session.id, sealedSecret: seal(secret, key, userId) };
      await db.deleteFrom("authenticatorDrafts").where("userId", "=", userId).execute();
      await db
        .insertInto("authenticatorDrafts")
        .values({ ...draft, expiresAt: timeAfter(now, DRAFT_LIFE_MS) })
        .execute();
    });
    return { key: secret.base32, uri: uriOf(secret, email) };
  });

  // It also replaces an earlier app, so that someone who must have one can move to a new phone.
  routes.open(api.confirmTwoFactor, async ({ c, body }) => {
    const { id: sessionId, userId } = await requireIdentity(c, services);
    const code = readCode(body.code);
    const limits = [{ key: `set-up code ${userId}`, attempts: 10 }];
    await countAttempt(services, limits);
    const recoveryCodes = await transact(services, async (work) => {
      const draft = await work.db
        .selectFrom("authenticatorDrafts")
        .innerJoin("sessions", "sessions.id", "authenticatorDrafts.sessionId")
        .select("sealedSecret")
        .where("sessionId", "=", sessionId)
        .where("authenticatorDrafts.expiresAt", ">", work.now)
        .executeTakeFirst();
      const secret = draft && unseal(draft.sealedSecret, key, userId);
      if (!secret) throw new Denied(410, "This set-up is no longer open. Start again.");
      const lastStep = code.kind === "app" ? stepOf(code.text, secret, work.now) : null;
      if (lastStep === null) throw new Denied(403, WRONG_APP_CODE);

      await removeAuthenticator(work, userId);
      await work.db
        .insertInto("authenticators")
        .values({ userId, id: newId(), ...draft, lastStep, createdAt: work.now })
        .execute();
      await endSessionsOf(work, userId, sessionId);
      await queueMail(work, { about: "twoFactor", id: userId, change: "setUp" });
      return issueRecoveryCodes(work, userId);
    });
    await forgiveAttempt(services, limits);
    return { recoveryCodes };
  });

  routes.open(api.renewRecoveryCodes, async ({ c, body }) => {
    const session = await requireSession(c, services);
    const confirmed = await confirmPassword(services, session, body.password);
    return confirmed(async (work) => {
      await checkIsOn(work, session.userId);
      await queueMail(work, { about: "twoFactor", id: session.userId, change: "newCodes" });
      return { recoveryCodes: await issueRecoveryCodes(work, session.userId) };
    });
  });

  routes.open(api.turnOffTwoFactor, async ({ c, body }) => {
    const session = await requireSession(c, services);
    const confirmed = await confirmPassword(services, session, body.password);
    return confirmed(async (work) => {
      await checkIsOn(work, session.userId);
      const [firm] = await firmsRequiring(work.db, session.userId);
      if (firm) throw new Denied(409, `${firm} requires two-factor sign-in, so it cannot be turned off.`);
      await removeAuthenticator(work, session.userId);
      await queueMail(work, { about: "twoFactor", id: session.userId, change: "turnedOff" });
      return {};
    });
  });
}
