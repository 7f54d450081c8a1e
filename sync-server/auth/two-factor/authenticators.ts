import type { UserId } from "#shared/values/id.ts";
import { queueMail } from "../../mail/mail-job.ts";
import type { Database, Tables } from "../../storage/schema.ts";
import type { Work } from "../../sync/transact.ts";
import { endSessionsOf } from "../end-sessions.ts";

/** An account has two-factor sign-in exactly when it has one. */
export function authenticatorOf(db: Database, userId: UserId): Promise<Tables["authenticators"] | undefined> {
  return db.selectFrom("authenticators").selectAll().where("userId", "=", userId).executeTakeFirst();
}

export async function removeAuthenticator({ db }: Work, userId: UserId): Promise<void> {
  for (const table of ["authenticators", "authenticatorDrafts", "recoveryCodes"] as const)
    await db.deleteFrom(table).where("userId", "=", userId).execute();
}

/** For someone who has lost both app and codes. It ends all their sign-ins, since the lost phone may hold one. */
export async function resetAuthenticator(work: Work, userId: UserId): Promise<void> {
  await removeAuthenticator(work, userId);
  await endSessionsOf(work, userId);
  await queueMail(work, { about: "twoFactor", id: userId, change: "reset" });
}
