import { getConnInfo } from "@hono/node-server/conninfo";
import { Hono } from "hono";
import { signInSchema } from "#shared/access/credentials.ts";
import { Denied } from "../http/denied.ts";
import { readBody } from "../http/read-body.ts";
import { accountOf } from "../membership/account.ts";
import type { Services } from "../services.ts";
import { countAttempt, forgiveAttempt } from "./attempts.ts";
import { sessionOf, signIn, signOut } from "./cookie.ts";
import { passwordMatches } from "./passwords.ts";
import { userWithEmail } from "./users.ts";

export function authRoutes(services: Services): Hono {
  return new Hono()
    .get("/session", async (c) => {
      const session = await sessionOf(c, services);
      return c.json({
        account: session && (await accountOf(services.db, session.userId)),
        demo: services.settings.demo,
      });
    })
    .post("/session", async (c) => {
      const { email, password } = await readBody(c, signInSchema);
      const from = getConnInfo(c).remote.address;
      // The limit per address alone is the loosest, so that a stranger cannot easily lock its owner out.
      const limits = [
        { key: `sign-in ${email} ${from}`, attempts: 10 },
        { key: `sign-in ${from}`, attempts: 100 },
        { key: `sign-in ${email}`, attempts: 50 },
      ];
      await countAttempt(services, limits);
      const user = await userWithEmail(services.db, email);
      if (!(await passwordMatches(password, user?.passwordHash)) || !user) {
        throw new Denied(401, "The e-mail address or the password is wrong.");
      }
      await forgiveAttempt(services, limits);
      return c.json(await signIn(c, services, user.id));
    })
    .delete("/session", async (c) => {
      await signOut(c, services);
      return c.json({});
    });
}
