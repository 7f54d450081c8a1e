import { checkChain } from "#server/verify/chain.ts";
import type { World } from "../world/world.ts";

/** Through crashes, rollbacks and restores, each audit chain has no gap and ends where its workspace says. */
export async function checkTrail({ server, report }: World): Promise<void> {
  const db = server.disk.steady;
  for (const { id, ...end } of await db.selectFrom("workspaces").select(["id", "auditHead", "auditHash"]).execute())
    for await (const fault of checkChain(db, id, end)) report.found("lost", fault);
}
