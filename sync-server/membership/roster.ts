import type { FirmRole, Role } from "#shared/access/roles.ts";
import { createCategory } from "#shared/categories/commands.ts";
import { starterCategories } from "#shared/categories/starter-set.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { removeMember, setMember } from "#shared/members/commands.ts";
import type { Currency } from "#shared/money/amount.ts";
import { createEntity } from "#shared/parties/commands.ts";
import { entities } from "#shared/parties/tables.ts";
import { type FirmId, newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import { userWithId } from "../auth/users.ts";
import type { Work } from "../sync/transact.ts";

// These record decisions. Whether the person asking may make them is judged before they are called.

export interface NewWorkspace {
  name: string;
  country: string;
  currency: Currency;
  entity: { name: string; taxIds: string[] };
}

function announce(work: Work, userId: UserId): void {
  work.afterCommit((signals) => signals.emit("accessChanged", userId));
}

export async function createFirm(work: Work, name: string, adminId: UserId): Promise<FirmId> {
  const id = newId();
  await work.db.insertInto("firms").values({ id, name, createdAt: work.now }).execute();
  await setFirmRole(work, id, adminId, "admin");
  return id;
}

export async function setFirmRole(work: Work, firmId: FirmId, userId: UserId, role: FirmRole): Promise<void> {
  await work.db
    .insertInto("firmMembers")
    .values({ firmId, userId, role })
    .onConflict((conflict) => conflict.columns(["firmId", "userId"]).doUpdateSet({ role }))
    .execute();
  announce(work, userId);
}

/** Its creator becomes its accountant admin. */
export async function createWorkspace(
  work: Work,
  firmId: FirmId,
  { entity, ...details }: NewWorkspace,
  by: UserId,
): Promise<WorkspaceId> {
  const id = newId();
  await work.db
    .insertInto("workspaces")
    .values({ id, firmId, ...details, createdAt: work.now, epoch: newId(), head: 0, notesRevision: null })
    .execute();
  await setRole(work, { workspaceId: id, userId: by, role: "accountantAdmin", by });
  await work.record(id, createEntity, { id: idForName(entities, entity.name, []), aliases: [], ...entity }, by);
  for (const category of starterCategories()) await work.record(id, createCategory, category, by);

  const admins = work.db
    .selectFrom("firmMembers")
    .select("userId")
    .where("firmId", "=", firmId)
    .where("role", "=", "admin");
  for (const admin of await admins.execute()) announce(work, admin.userId);
  return id;
}

/** A null role removes the member. */
export async function setRole(
  work: Work,
  { workspaceId, userId, role, by }: { workspaceId: WorkspaceId; userId: UserId; role: Role | null; by: UserId },
): Promise<void> {
  if (role) await work.record(workspaceId, setMember, { ...(await userWithId(work.db, userId)), role }, by);
  else await work.record(workspaceId, removeMember, { id: userId }, by);
  announce(work, userId);
}
