import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import { userWithId } from "../auth/users.ts";
import type { Work } from "../sync/transact.ts";

/** Writes "<name> <deed>" in the workspace's audit trail. */
export async function audit(work: Work, workspaceId: WorkspaceId, by: UserId, deed: string): Promise<void> {
  const { name } = await userWithId(work.db, by);
  await work.audit(
    workspaceId,
    { title: "Change the team", sentence: `${name} ${deed}`, refusal: null, subjects: [] },
    by,
  );
}
