import { members } from "../members/tables.ts";
import type { ReadStore } from "../records/store.ts";
import type { UserId } from "../values/id.ts";
import type { Problem } from "./problem.ts";

/** `deed` completes "Anna had already …". */
export async function conflictWith(
  store: ReadStore,
  otherId: UserId,
  { deed, entered, useMine }: { deed: string; entered: string; useMine: unknown },
): Promise<Problem> {
  const other = (await store.get(members, otherId))?.name ?? "A former member";
  return { code: "conflict", reason: `${other} had already ${deed}.`, entered, useMine };
}
