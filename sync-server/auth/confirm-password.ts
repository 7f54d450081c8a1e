import { Denied } from "../http/denied.ts";
import type { Services } from "../services.ts";
import type { Database } from "../storage/schema.ts";
import { transact, type Work } from "../sync/transact.ts";
import { countAttempt, forgiveAttempt } from "./attempts.ts";
import { passwordMatches } from "./passwords.ts";
import type { Session } from "./sessions.ts";

type Transact = <Result>(task: (work: Work) => Promise<Result>) => Promise<Result>;

/**
 * Asks a signed-in person for their password again. Checking takes a while, so what it allows must be done through the
 * returned `transact`, which refuses if the password has changed or the sign-in has ended meanwhile.
 */
export async function confirmPassword(
  services: Services,
  { id, userId }: Session,
  password: string,
): Promise<Transact> {
  async function hashIn(db: Database): Promise<string | null | undefined> {
    const owner = db.selectFrom("sessions").innerJoin("users", "users.id", "sessions.userId").select("passwordHash");
    return (await owner.where("sessions.id", "=", id).executeTakeFirst())?.passwordHash;
  }

  const limits = [{ key: `password ${userId}`, attempts: 10 }];
  await countAttempt(services, limits);
  const wrong = new Denied(403, "The current password is wrong.");
  const current = await hashIn(services.db);
  if (!(await passwordMatches(password, current))) throw wrong;
  await forgiveAttempt(services, limits);
  return (task) =>
    transact(services, async (work) => {
      if ((await hashIn(work.db)) !== current) throw wrong;
      return task(work);
    });
}
