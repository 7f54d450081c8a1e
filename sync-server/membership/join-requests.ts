import type { JoinRequest } from "#shared/api/firms.ts";
import { type FirmId, type Id, newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import type { Database } from "../storage/schema.ts";
import type { Work } from "../sync/transact.ts";

export interface Asker {
  workspaceId: WorkspaceId;
  userId: UserId;
}

export function openRequestsIn(db: Database, firmId: FirmId): Promise<(JoinRequest & Asker)[]> {
  return db
    .selectFrom("joinRequests")
    .innerJoin("workspaces", "workspaces.id", "joinRequests.workspaceId")
    .innerJoin("users", "users.id", "joinRequests.userId")
    .select(["joinRequests.id", "joinRequests.createdAt", "workspaceId", "userId", "users.name", "email"])
    .select("workspaces.name as workspaceName")
    .where("firmId", "=", firmId)
    .where("state", "=", "open")
    .orderBy("joinRequests.createdAt")
    .execute();
}

/** Judges nothing, and sends no mail. */
export async function recordJoinRequest({ db, now }: Work, asker: Asker): Promise<Id> {
  const id = newId();
  await db
    .insertInto("joinRequests")
    .values({ id, ...asker, createdAt: now, state: "open", decidedBy: null, reason: null })
    .execute();
  return id;
}
