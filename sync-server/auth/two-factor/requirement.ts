import type { AliasedExpression } from "kysely";
import { ACCOUNTANTS } from "#shared/access/policy.ts";
import type { StaffMember } from "#shared/api/two-factor.ts";
import type { FirmId, UserId } from "#shared/values/id.ts";
import type { Database } from "../../storage/schema.ts";
import { authenticatorOf } from "./authenticators.ts";

/** A firm's staff are its team and every accountant in its workspaces: one from outside reads the same books. */
function staff(db: Database): AliasedExpression<{ firmId: FirmId; userId: UserId }, "staff"> {
  const accountants = db
    .selectFrom("members")
    .innerJoin("workspaces", "workspaces.id", "members.workspaceId")
    .select(["firmId", "members.id as userId"])
    .where("role", "in", ACCOUNTANTS);
  return db.selectFrom("firmMembers").select(["firmId", "userId"]).unionAll(accountants).as("staff");
}

export async function staffOf(db: Database, firmId: FirmId): Promise<StaffMember[]> {
  const people = await db
    .selectFrom("users")
    .leftJoin("authenticators", "authenticators.userId", "users.id")
    .select(["users.id", "name", "email", "authenticators.id as authenticatorId"])
    .where("users.id", "in", db.selectFrom(staff(db)).select("userId").where("firmId", "=", firmId))
    .orderBy("name")
    .execute();
  return people.map(({ authenticatorId, ...person }) => ({ ...person, hasTwoFactor: authenticatorId !== null }));
}

/** The names of the firms that require two-factor sign-in of this person. */
export async function firmsRequiring(db: Database, userId: UserId): Promise<string[]> {
  const firms = await db
    .selectFrom("firms")
    .select("name")
    .where("twoFactorSince", "is not", null)
    .where("id", "in", db.selectFrom(staff(db)).select("firmId").where("userId", "=", userId))
    .orderBy("name")
    .execute();
  return firms.map(({ name }) => name);
}

/** Whether a firm requires it of this person, and they have yet to set it up. */
export async function owesTwoFactor(db: Database, userId: UserId): Promise<boolean> {
  return (await firmsRequiring(db, userId)).length > 0 && !(await authenticatorOf(db, userId));
}
