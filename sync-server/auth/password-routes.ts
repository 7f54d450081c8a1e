import * as api from "#shared/api/auth.ts";
import type { UserId } from "#shared/values/id.ts";
import { Denied } from "../http/denied.ts";
import { type Routes, senderOf } from "../http/routes.ts";
import { queueMail } from "../mail/mail-job.ts";
import type { Database } from "../storage/schema.ts";
import { transact } from "../sync/transact.ts";
import { countAttempt, forgiveAttempt } from "./attempts.ts";
import { requireSession, signIn } from "./cookie.ts";
import { createReset, setPassword } from "./password-resets.ts";
import { hashPassword, passwordMatches } from "./passwords.ts";
import { hashToken } from "./tokens.ts";
import { userWithEmail } from "./users.ts";

export function passwordRoutes(routes: Routes): void {
  const { services } = routes;

  async function ownerOfLink(db: Database, token: string): Promise<{ id: UserId; email: string }> {
    const owner = await db
      .selectFrom("passwordResets")
      .innerJoin("users", "users.id", "passwordResets.userId")
      .select(["users.id", "email"])
      .where("tokenHash", "=", hashToken(token))
      .where("expiresAt", ">", services.now().toISOString())
      .executeTakeFirst();
    if (!owner) throw new Denied(410, "This link has expired or has been used. Ask for a new one.");
    return owner;
  }

  // The answer is the same whether or not the address has an account.
  routes.open(api.askForReset, async ({ c, body: { email } }) => {
    await countAttempt(services, [
      { key: `reset ${senderOf(c)}`, attempts: 30 },
      { key: `reset ${email}`, attempts: 3 },
    ]);
    await transact(services, async (work) => {
      const user = await userWithEmail(work.db, email);
      if (user) await queueMail(work, { about: "reset", id: await createReset(work, services.links, user.id) });
    });
    return { mailed: Boolean(services.settings.smtpUrl) };
  });

  routes.open(api.checkResetLink, ({ params }) => ownerOfLink(services.db, params.token));

  routes.open(api.resetPassword, async ({ c, params, body }) => {
    const { id } = await ownerOfLink(services.db, params.token);
    const passwordHash = await hashPassword(body.password);
    await transact(services, async (work) => {
      await ownerOfLink(work.db, params.token);
      await setPassword(work, id, passwordHash);
    });
    return signIn(c, services, id);
  });

  routes.open(api.changePassword, async ({ c, body }) => {
    const { id: sessionId, userId } = await requireSession(c, services);
    const limits = [{ key: `password ${userId}`, attempts: 10 }];
    await countAttempt(services, limits);
    const hashIn = async (db: Database): Promise<string | null> =>
      (await db.selectFrom("users").select("passwordHash").where("id", "=", userId).executeTakeFirstOrThrow())
        .passwordHash;
    const wrong = new Denied(403, "The current password is wrong.");
    const current = await hashIn(services.db);
    if (!(await passwordMatches(body.currentPassword, current))) throw wrong;
    await forgiveAttempt(services, limits);
    const passwordHash = await hashPassword(body.newPassword);
    await transact(services, async (work) => {
      if ((await hashIn(work.db)) !== current) throw wrong;
      await setPassword(work, userId, passwordHash, sessionId);
    });
    return {};
  });
}
