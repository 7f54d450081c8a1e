import { type Id, newId, type UserId } from "#shared/values/id.ts";
import { MINUTE_MS, timeAfter } from "../core.ts";
import type { Work } from "../sync/transact.ts";
import { endSessionsOf } from "./end-sessions.ts";
import type { Links } from "./links.ts";
import { hashToken } from "./tokens.ts";

export const RESET_HOURS = 2;

export async function createReset(work: Work, links: Links, userId: UserId): Promise<Id> {
  const id = newId();
  const tokenHash = hashToken(links.token("reset-password", id));
  await work.db.deleteFrom("passwordResets").where("expiresAt", "<=", work.now).execute();
  await work.db
    .insertInto("passwordResets")
    .values({ id, tokenHash, userId, expiresAt: timeAfter(work.now, RESET_HOURS * 60 * MINUTE_MS) })
    .execute();
  return id;
}

/** Ends every sign-in of the account but `keepSessionId`, and voids its reset links. */
export async function setPassword(work: Work, userId: UserId, passwordHash: string, keepSessionId = ""): Promise<void> {
  await work.db.updateTable("users").set({ passwordHash }).where("id", "=", userId).execute();
  await work.db.deleteFrom("passwordResets").where("userId", "=", userId).execute();
  await endSessionsOf(work, userId, keepSessionId);
}
