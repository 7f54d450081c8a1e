import type { User } from "#shared/access/account.ts";
import { newId, type UserId } from "#shared/values/id.ts";
import { Denied } from "../http/denied.ts";
import type { Database, Tables } from "../storage/schema.ts";
import type { Work } from "../sync/transact.ts";

/** A user without a password hash cannot sign in with a password. */
export async function createUser(
  work: Work,
  user: Pick<Tables["users"], "email" | "name" | "passwordHash">,
): Promise<UserId> {
  if (await userWithEmail(work.db, user.email)) {
    throw new Denied(409, `There is already an account for ${user.email}. Sign in instead.`);
  }
  const id = newId();
  await work.db
    .insertInto("users")
    .values({ id, ...user, createdAt: work.now })
    .execute();
  return id;
}

export function userWithId(db: Database, id: UserId): Promise<User> {
  return db.selectFrom("users").select(["id", "name", "email"]).where("id", "=", id).executeTakeFirstOrThrow();
}

export function userWithEmail(db: Database, email: string): Promise<Tables["users"] | undefined> {
  return db.selectFrom("users").selectAll().where("email", "=", email).executeTakeFirst();
}
