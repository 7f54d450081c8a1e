import type { Context } from "hono";
import type { Admission } from "#shared/access/account.ts";
import * as api from "#shared/api/auth.ts";
import { foundFirm } from "#shared/api/firms.ts";
import { Denied } from "../http/denied.ts";
import { type Routes, senderOf } from "../http/routes.ts";
import { createFirm } from "../membership/roster.ts";
import type { Services } from "../services.ts";
import type { Database } from "../storage/schema.ts";
import { transact } from "../sync/transact.ts";
import { countAttempt } from "./attempts.ts";
import { signIn } from "./cookie.ts";
import { hashPassword } from "./passwords.ts";
import { hashToken } from "./tokens.ts";
import { createUser } from "./users.ts";

const FIRST_FIRM = "first-firm";

export async function needsSetUp(db: Database): Promise<boolean> {
  return !(await db.selectFrom("firms").select("id").limit(1).executeTakeFirst());
}

/** Null once there is a firm. */
export async function setUpLink({ db, links }: Services): Promise<string | null> {
  return (await needsSetUp(db)) ? links.url(db, "set-up", FIRST_FIRM) : null;
}

export function setUpRoutes(routes: Routes): void {
  const { services } = routes;

  async function checkLink(db: Database, token: string): Promise<void> {
    if (hashToken(token) !== hashToken(services.links.token("set-up", FIRST_FIRM))) {
      throw new Denied(
        404,
        "This is not the set-up link that the server printed. Check that you have copied all of it.",
      );
    }
    if (!(await needsSetUp(db))) throw new Denied(410, "This set-up link has been used. Sign in instead.");
  }

  async function checkNewFirmsAllowed(db: Database): Promise<void> {
    if (!services.settings.allowNewFirms || (await needsSetUp(db))) {
      throw new Denied(403, "This server takes no new firms. To join a firm, ask it for an invitation.");
    }
  }

  async function found(c: Context, founder: api.Founder, check: (db: Database) => Promise<void>): Promise<Admission> {
    await check(services.db);
    await countAttempt(services, [{ key: `sign-up ${senderOf(c)}`, attempts: 10 }]);
    const passwordHash = await hashPassword(founder.password);
    const userId = await transact(services, async (work) => {
      await check(work.db);
      const id = await createUser(work, { name: founder.name, email: founder.email, passwordHash });
      await createFirm(work, founder.firmName, id);
      return id;
    });
    return signIn(c, services, userId);
  }

  routes.open(api.checkSetUpLink, async ({ params }) => {
    await checkLink(services.db, params.token);
    return {};
  });
  routes.open(api.setUp, ({ c, params, body }) => found(c, body, (db) => checkLink(db, params.token)));
  routes.open(api.signUp, ({ c, body }) => found(c, body, checkNewFirmsAllowed));
  routes.signedIn(foundFirm, async (work, by, { body }) => {
    await checkNewFirmsAllowed(work.db);
    return { id: await createFirm(work, body.name, by) };
  });
}
