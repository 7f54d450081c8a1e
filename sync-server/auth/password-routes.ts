import * as api from "#shared/api/auth.ts";
import type { UserId } from "#shared/values/id.ts";
import { Denied } from "../http/denied.ts";
import { type Routes, senderOf } from "../http/routes.ts";
import { queueMail } from "../mail/mail-job.ts";
import type { Database } from "../storage/schema.ts";
import { transact } from "../sync/transact.ts";
import { countAttempt } from "./attempts.ts";
import { confirmPassword } from "./confirm-password.ts";
import { requireSession, signIn } from "./cookie.ts";
import { createReset, setPassword } from "./password-resets.ts";
import { hashPassword } from "./passwords.ts";
import { hashToken } from "./tokens.ts";
import { authenticatorOf } from "./two-factor/authenticators.ts";
import { checkPassed, passSecondStep } from "./two-factor/second-step.ts";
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

  routes.open(api.checkResetLink, async ({ params }) => {
    const { id, email } = await ownerOfLink(services.db, params.token);
    return { email, needsCode: Boolean(await authenticatorOf(services.db, id)) };
  });

  // The code comes first: a mailbox alone must not be enough to change the password, or to sign its owner out.
  routes.open(api.resetPassword, async ({ c, params, body }) => {
    const { id } = await ownerOfLink(services.db, params.token);
    const passed = await passSecondStep(services, id, body.code);
    const passwordHash = await hashPassword(body.password);
    await transact(services, async (work) => {
      await ownerOfLink(work.db, params.token);
      await checkPassed(work, id, passed);
      await setPassword(work, id, passwordHash);
    });
    return signIn(c, services, id, passed);
  });

  routes.open(api.changePassword, async ({ c, body }) => {
    const session = await requireSession(c, services);
    const confirmed = await confirmPassword(services, session, body.currentPassword);
    const passwordHash = await hashPassword(body.newPassword);
    await confirmed((work) => setPassword(work, session.userId, passwordHash, session.id));
    return {};
  });
}
