import * as api from "#shared/api/auth.ts";
import { Denied } from "../http/denied.ts";
import { type Routes, senderOf } from "../http/routes.ts";
import { accountOf } from "../membership/account.ts";
import { countAttempt, forgiveAttempt } from "./attempts.ts";
import { identityOf, signIn, signOut } from "./cookie.ts";
import { passwordMatches } from "./passwords.ts";
import { needsSetUp } from "./set-up-routes.ts";
import { authenticatorOf } from "./two-factor/authenticators.ts";
import { firmsRequiring, owesTwoFactor } from "./two-factor/requirement.ts";
import { passSecondStep } from "./two-factor/second-step.ts";
import { userWithEmail, userWithId } from "./users.ts";

export function sessionRoutes(routes: Routes): void {
  const { services } = routes;
  const { db, settings } = services;

  routes.open(api.getSession, async ({ c }) => {
    const userId = (await identityOf(c, services))?.userId;
    const owes = userId && (await owesTwoFactor(db, userId));
    return {
      account: userId && !owes ? await accountOf(db, userId) : null,
      twoFactorDue: owes ? { user: await userWithId(db, userId), requiredBy: await firmsRequiring(db, userId) } : null,
      demo: settings.demo,
      needsSetUp: await needsSetUp(db),
      allowsNewFirms: settings.allowNewFirms ?? false,
    };
  });

  routes.open(api.signIn, async ({ c, body: { email, password, code } }) => {
    // The limit per address alone is the loosest, so that a stranger cannot easily lock its owner out.
    const limits = [
      { key: `sign-in ${email} ${senderOf(c)}`, attempts: 10 },
      { key: `sign-in ${senderOf(c)}`, attempts: 100 },
      { key: `sign-in ${email}`, attempts: 50 },
    ];
    await countAttempt(services, limits);
    const user = await userWithEmail(db, email);
    const wrong = new Denied(401, "The e-mail address or the password is wrong.");
    if (!(await passwordMatches(password, user?.passwordHash)) || !user) throw wrong;
    await forgiveAttempt(services, limits);
    if (code === undefined && (await authenticatorOf(db, user.id))) return { awaits: "code" as const };
    const passed = await passSecondStep(services, user.id, code);
    // Checking takes a while, and a reset meanwhile must end this sign-in too.
    if ((await userWithEmail(db, email))?.passwordHash !== user.passwordHash) throw wrong;
    return signIn(c, services, user.id, passed);
  });

  routes.open(api.signOut, async ({ c }) => {
    await signOut(c, services);
    return {};
  });
}
