import { type FirmRole, ROLE_NAMES, type Role } from "#shared/access/roles.ts";
import { createCashCategory } from "#shared/bank/edit.ts";
import { starterCashCategories } from "#shared/bank/starter-set.ts";
import { createCategory } from "#shared/categories/commands.ts";
import { starterCategories } from "#shared/categories/starter-set.ts";
import { idForName } from "#shared/commands/named-rows.ts";
import { removeMember, setMember } from "#shared/members/commands.ts";
import type { Currency } from "#shared/money/amount.ts";
import { createEntity } from "#shared/parties/commands.ts";
import { entities } from "#shared/parties/tables.ts";
import { openBooks } from "#shared/preferences/commands.ts";
import { createReport } from "#shared/reports/commands.ts";
import { starterReports } from "#shared/reports/starter-set.ts";
import { type FirmId, newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import { userWithId } from "../auth/users.ts";
import type { Work } from "../sync/transact.ts";
import { audit } from "./audit.ts";
import { tieLooseEnds } from "./loose-ends.ts";
import { adminsOf, firmOf } from "./rights.ts";

// These record decisions. Whether the person asking may make them is judged before they are called.

export interface NewWorkspace {
  name: string;
  country: string;
  currency: Currency;
  entity: { name: string; taxIds: string[] };
}

/** Cuts the user's sockets and downloads. Their devices connect again, and learn what has changed. */
export function announce(work: Work, userId: UserId): void {
  work.signal("accessChanged", userId);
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
  await tieLooseEnds(work, { firmId, workspaceId: null }, await userWithId(work.db, userId), role);
  announce(work, userId);
}

/** From every workspace of the firm too, even one that this leaves without a lead. The account remains. */
export async function removeFromFirm(work: Work, firmId: FirmId, userId: UserId, by: UserId): Promise<void> {
  const { db } = work;
  const user = await userWithId(db, userId);
  await db.deleteFrom("firmMembers").where("firmId", "=", firmId).where("userId", "=", userId).execute();
  await tieLooseEnds(work, { firmId, workspaceId: null }, user, null);

  const memberships = await db.selectFrom("members").select("workspaceId").where("id", "=", userId).execute();
  for (const { id: workspaceId } of await db
    .selectFrom("workspaces")
    .select("id")
    .where("firmId", "=", firmId)
    .execute()) {
    if (memberships.some((each) => each.workspaceId === workspaceId))
      await setRole(work, { workspaceId, userId, role: null, by });
    else await tieLooseEnds(work, { firmId, workspaceId }, user, null);
  }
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
  await work.record(id, openBooks, { currency: details.currency }, by);
  await setRole(work, { workspaceId: id, userId: by, role: "accountantAdmin", by });
  await work.record(id, createEntity, { id: idForName(entities, entity.name, []), aliases: [], ...entity }, by);
  for (const category of starterCategories()) await work.record(id, createCategory, category, by);
  for (const category of starterCashCategories()) await work.record(id, createCashCategory, category, by);
  for (const report of starterReports()) await work.record(id, createReport, report, by);
  for (const adminId of await adminsOf(work.db, firmId)) announce(work, adminId);
  return id;
}

/** A null role removes the member. */
export async function setRole(
  work: Work,
  { workspaceId, userId, role, by }: { workspaceId: WorkspaceId; userId: UserId; role: Role | null; by: UserId },
): Promise<void> {
  const user = await userWithId(work.db, userId);
  if (role) await work.record(workspaceId, setMember, { ...user, role }, by);
  else await work.record(workspaceId, removeMember, { id: userId }, by);

  const roleName = role && ROLE_NAMES[role].toLowerCase();
  if (by === userId) await audit(work, workspaceId, by, roleName ? `became ${roleName}.` : "left the workspace.");
  else await audit(work, workspaceId, by, roleName ? `made ${user.name} ${roleName}.` : `removed ${user.name}.`);
  await tieLooseEnds(work, { firmId: await firmOf(work.db, workspaceId), workspaceId }, user, role);
  announce(work, userId);
}
