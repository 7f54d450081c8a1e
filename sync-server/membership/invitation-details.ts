import type { Database, Tables } from "../storage/schema.ts";

type Stored = Tables["invitations"];

export interface InvitationDetails extends Omit<Stored, "state"> {
  state: Stored["state"] | "expired";
  inviter: string;
  firmName: string;
  workspaceName: string | null;
}

export async function invitationWith(
  db: Database,
  column: "id" | "tokenHash",
  value: string,
  now: string,
): Promise<InvitationDetails | undefined> {
  const found = await db
    .selectFrom("invitations")
    .innerJoin("users", "users.id", "invitations.invitedBy")
    .innerJoin("firms", "firms.id", "invitations.firmId")
    .leftJoin("workspaces", "workspaces.id", "invitations.workspaceId")
    .selectAll("invitations")
    .select(["users.name as inviter", "firms.name as firmName", "workspaces.name as workspaceName"])
    .where(`invitations.${column}`, "=", value)
    .executeTakeFirst();
  return found?.state === "pending" && found.expiresAt <= now ? { ...found, state: "expired" } : found;
}
