import type { UserId } from "#shared/values/id.ts";
import type { Work } from "../sync/transact.ts";

/** Ends every sign-in of the account but `keepSessionId`, and cuts their sockets. */
export async function endSessionsOf(work: Work, userId: UserId, keepSessionId = ""): Promise<void> {
  const others = work.db.deleteFrom("sessions").where("userId", "=", userId).where("id", "<>", keepSessionId);
  for (const { id } of await others.returning("id").execute()) work.signal("sessionEnded", id);
}
