import type { Account, Admission } from "#shared/access/account.ts";
import type { UserId } from "#shared/values/id.ts";
import { owesTwoFactor } from "../auth/two-factor/requirement.ts";
import { userWithEmail, userWithId } from "../auth/users.ts";
import type { Database } from "../storage/schema.ts";
import { accessWhere } from "./standing.ts";

export async function accountOf(db: Database, userId: UserId): Promise<Account> {
  const firms = await db
    .selectFrom("firmMembers")
    .innerJoin("firms", "firms.id", "firmMembers.firmId")
    .select(["firms.id", "firms.name", "role"])
    .where("userId", "=", userId)
    .orderBy("firms.name")
    .execute();
  const access = await accessWhere(db, "userId", userId);
  const standings = new Map(access.map(({ workspaceId, standing }) => [workspaceId, standing]));
  const workspaces = await db
    .selectFrom("workspaces")
    .innerJoin("firms", "firms.id", "workspaces.firmId")
    .select(["workspaces.id", "firmId", "firms.name as firmName", "workspaces.name", "country", "currency"])
    .where("workspaces.id", "in", [...standings.keys(), ""])
    .orderBy("workspaces.createdAt")
    .orderBy("workspaces.name")
    .execute();
  return {
    user: await userWithId(db, userId),
    firms,
    workspaces: workspaces.flatMap((workspace) => {
      const standing = standings.get(workspace.id);
      return standing ? { ...workspace, standing } : [];
    }),
  };
}

/** Even the names of its workspaces are a firm's data, so they wait for the two-factor sign-in that it requires. */
export async function admissionOf(db: Database, userId: UserId): Promise<Admission> {
  return (await owesTwoFactor(db, userId)) ? { awaits: "twoFactorSetUp" } : accountOf(db, userId);
}

/** Whether the address is on a list of members that this user can already read. */
export async function worksWith(db: Database, userId: UserId, email: string): Promise<boolean> {
  const other = await userWithEmail(db, email);
  if (!other) return false;
  const [own, theirs] = [await accountOf(db, userId), await accountOf(db, other.id)];
  const joined = theirs.workspaces.filter(({ standing }) => standing !== "guest");
  const places = new Set([...own.firms, ...own.workspaces].map(({ id }) => id));
  return [...theirs.firms, ...joined].some(({ id }) => places.has(id));
}
