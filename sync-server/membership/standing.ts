import type { Compilable } from "kysely";
import type { Standing } from "#shared/access/roles.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import { compiledOnce } from "../storage/compiled-once.ts";
import type { Database } from "../storage/schema.ts";

export interface Access {
  workspaceId: WorkspaceId;
  userId: UserId;
  standing: Standing;
}

function accessQuery(db: Database, by: "workspaceId" | "userId", id: string): Compilable<Access> {
  const members = db
    .selectFrom("members")
    .select((eb) => ["workspaceId", "id as userId", eb.ref("role").$castTo<Standing>().as("standing")])
    .where(by === "userId" ? "id" : "workspaceId", "=", id);
  const guests = db
    .selectFrom("workspaces")
    .innerJoin("firmMembers", "firmMembers.firmId", "workspaces.firmId")
    .select((eb) => ["workspaces.id as workspaceId", "userId", eb.val<Standing>("guest").as("standing")])
    .where(by === "userId" ? "userId" : "workspaces.id", "=", id)
    .where("firmMembers.role", "=", "admin")
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom("members")
            .select("members.id")
            .whereRef("members.workspaceId", "=", "workspaces.id")
            .whereRef("members.id", "=", "firmMembers.userId"),
        ),
      ),
    );
  return members.unionAll(guests);
}

const selectAccess = {
  workspaceId: compiledOnce((db, { id }: { id: WorkspaceId }) => accessQuery(db, "workspaceId", id)),
  userId: compiledOnce((db, { id }: { id: UserId }) => accessQuery(db, "userId", id)),
};

/** The one query that says who stands where. Its answer is never kept: rights are judged at the moment of use. */
export function accessWhere(db: Database, by: "workspaceId" | "userId", id: string): Promise<Access[]> {
  return selectAccess[by](db, { id });
}

export async function standingsIn(db: Database, workspaceId: WorkspaceId): Promise<Map<UserId, Standing>> {
  const access = await accessWhere(db, "workspaceId", workspaceId);
  return new Map(access.map(({ userId, standing }) => [userId, standing]));
}

/** Null for an outsider, and for a workspace that does not exist. */
export async function standingOf(db: Database, workspaceId: WorkspaceId, userId: UserId): Promise<Standing | null> {
  return (await standingsIn(db, workspaceId)).get(userId) ?? null;
}
