import type { Command } from "#shared/commands/command.ts";
import { newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import type { Core } from "../core.ts";
import type { Database } from "../storage/schema.ts";
import { LogWriter } from "./log-writer.ts";

/** One database transaction. `Core.db` must not be used while it is open: SQLite has a single connection. */
export interface Work {
  db: Database;
  now: string;
  /** Sends a signal if, and when, the transaction commits. */
  afterCommit(send: (signals: Core["signals"]) => void): void;
  /** Runs a command as the system, at the request of `userId` if there is one. Throws if it is refused. */
  record<Input>(workspaceId: WorkspaceId, command: Command<Input>, input: Input, userId?: UserId): Promise<void>;
}

export async function transact<Result>(core: Core, task: (work: Work) => Promise<Result>): Promise<Result> {
  const signals: ((signals: Core["signals"]) => void)[] = [];
  const result = await core.db.transaction().execute((db) => {
    const now = core.now().toISOString();
    return task({
      db,
      now,
      afterCommit: (send) => signals.push(send),
      async record(workspaceId, { name, version }, input, userId) {
        const writer = await LogWriter.open(db, workspaceId);
        const envelope = { id: newId(), name, version, input, madeAt: now };
        const { problems, fault } = await writer.run(envelope, "system", userId ?? null, now);
        if (problems[0]) throw new Error(`${name} was refused: ${problems[0].reason}`, { cause: fault });
        if (await writer.finish()) signals.push((to) => to.emit("workspaceChanged", workspaceId));
      },
    });
  });
  for (const send of signals) send(core.signals);
  return result;
}
