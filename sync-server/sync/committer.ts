import { setImmediate as nextTurn } from "node:timers/promises";
import { coalesce } from "#shared/sync/coalesce.ts";
import type { Verdict } from "#shared/sync/protocol.ts";
import { groupBy } from "#shared/values/groups.ts";
import type { Core } from "../core.ts";
import { judge, type Push } from "./judge.ts";
import { transact } from "./transact.ts";

/** Nothing is read or sent during a commit to SQLite, so a long queue is taken in several. */
const COMMANDS_PER_COMMIT = 500;

interface Waiting extends Push {
  resolve(verdicts: Verdict[]): void;
  reject(error: unknown): void;
}

/** Resolves with the verdicts once they are on disk. */
export type Commit = (push: Push) => Promise<Verdict[]>;

/** The first pushes that fit one commit, and at least one. */
function takeGroup(waiting: Waiting[]): Waiting[] {
  let commands = 0;
  const end = waiting.findIndex((push, index) => {
    commands += push.commands.length;
    return index > 0 && commands > COMMANDS_PER_COMMIT;
  });
  return waiting.splice(0, end === -1 ? waiting.length : end);
}

/** Commits the pushes that arrive in one turn of the event loop together, so that they share one wait for the disk. */
export function createCommitter(core: Core): Commit {
  const waiting: Waiting[] = [];

  async function commit(group: Waiting[]): Promise<void> {
    const byWorkspace = groupBy(group, (push) => push.workspaceId);
    try {
      const judged = await transact(
        core,
        async (work) => {
          const all = new Map<Push, Verdict[]>();
          for (const [workspaceId, pushes] of byWorkspace) {
            for (const [push, verdicts] of await judge(work, workspaceId, pushes, core.logger)) all.set(push, verdicts);
          }
          return all;
        },
        [...byWorkspace.keys()],
      );
      for (const push of group) push.resolve(judged.get(push) ?? []);
    } catch (error) {
      // One push that cannot be stored must not take the others with it.
      if (group.length > 1) for (const push of group) await commit([push]);
      else group[0]?.reject(error);
    }
  }

  const drain = coalesce(async () => {
    await nextTurn();
    if (waiting.length > 0) await commit(takeGroup(waiting));
    if (waiting.length > 0) void drain();
  });

  return (push) =>
    new Promise((resolve, reject) => {
      waiting.push({ ...push, resolve, reject });
      void drain();
    });
}
