import * as api from "#shared/api/auth.ts";
import { Denied } from "../http/denied.ts";
import { type Routes, senderOf } from "../http/routes.ts";
import { accountOf } from "../membership/account.ts";
import { countAttempt, forgiveAttempt } from "./attempts.ts";
import { sessionOf, signIn, signOut } from "./cookie.ts";
import { passwordMatches } from "./passwords.ts";
import { needsSetUp } from "./set-up-routes.ts";
import { userWithEmail } from "./users.ts";

export function sessionRoutes(routes: Routes): void {
  const { services } = routes;
  const { db, settings } = services;

  routes.open(api.getSession, async ({ c }) => {
    const session = await sessionOf(c, services);
    return {
      account: session && (await accountOf(db, session.userId)),
      demo: settings.demo,
      needsSetUp: await needsSetUp(db),
      allowsNewFirms: settings.allowNewFirms ?? false,
    };
  });

  routes.open(api.signIn, async ({ c, body: { email, password } }) => {
    // The limit per address alone is the loosest, so that a stranger cannot easily lock its owner out.
    const limits = [
      { key: `sign-in ${email} ${senderOf(c)}`, attempts: 10 },
      { key: `sign-in ${senderOf(c)}`, attempts: 100 },
      { key: `sign-in ${email}`, attempts: 50 },
    ];
    await countAttempt(services, limits);
    const user = await userWithEmail(db, email);
    const matches = await passwordMatches(password, user?.passwordHash);
    // Checking takes a while, and a reset meanwhile must end this sign-in too.
    if (!user || !matches || (await userWithEmail(db, email))?.passwordHash !== user.passwordHash) {
      throw new Denied(401, "The e-mail address or the password is wrong.");
    }
    await forgiveAttempt(services, limits);
    return signIn(c, services, user.id);
  });

  routes.open(api.signOut, async ({ c }) => {
    await signOut(c, services);
    return {};
  });
}
