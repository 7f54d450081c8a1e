import { type FirmPermission, may, mayInFirm, type Permission } from "#shared/access/policy.ts";
import type { FirmRole, Standing } from "#shared/access/roles.ts";
import type { Colleague } from "#shared/api/firms.ts";
import type { FirmId, UserId, WorkspaceId } from "#shared/values/id.ts";
import { notFound } from "../http/denied.ts";
import type { Database } from "../storage/schema.ts";
import { standingOf } from "./standing.ts";

export async function firmRoleOf(db: Database, firmId: FirmId, userId: UserId): Promise<FirmRole | null> {
  const member = db.selectFrom("firmMembers").select("role").where("firmId", "=", firmId).where("userId", "=", userId);
  return (await member.executeTakeFirst())?.role ?? null;
}

export async function requireInFirm(
  db: Database,
  firmId: FirmId,
  userId: UserId,
  permission: FirmPermission,
): Promise<FirmRole> {
  const role = await firmRoleOf(db, firmId, userId);
  if (!role || !mayInFirm(role, permission)) throw notFound();
  return role;
}

export async function requireIn(
  db: Database,
  workspaceId: WorkspaceId,
  userId: UserId,
  permission: Permission,
): Promise<Standing> {
  const standing = await standingOf(db, workspaceId, userId);
  if (!standing || !may(standing, permission)) throw notFound();
  return standing;
}

export async function firmOf(db: Database, workspaceId: WorkspaceId): Promise<FirmId> {
  const workspace = await db.selectFrom("workspaces").select("firmId").where("id", "=", workspaceId).executeTakeFirst();
  if (!workspace) throw notFound();
  return workspace.firmId;
}

export function teamOf(db: Database, firmId: FirmId): Promise<Colleague[]> {
  return db
    .selectFrom("firmMembers")
    .innerJoin("users", "users.id", "firmMembers.userId")
    .select(["id", "name", "email", "role"])
    .where("firmId", "=", firmId)
    .orderBy("name")
    .execute();
}

export async function adminsOf(db: Database, firmId: FirmId): Promise<UserId[]> {
  return (await teamOf(db, firmId)).filter(({ role }) => role === "admin").map(({ id }) => id);
}

/** A workspace's accountant admins. */
export async function leadsOf(db: Database, workspaceId: WorkspaceId): Promise<UserId[]> {
  const leads = db
    .selectFrom("members")
    .select("id")
    .where("workspaceId", "=", workspaceId)
    .where("role", "=", "accountantAdmin");
  return (await leads.execute()).map(({ id }) => id);
}
