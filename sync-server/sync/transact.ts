import type { Command } from "#shared/commands/command.ts";
import { newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import type { Deed } from "../audit/trail.ts";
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
  /** Adds to the audit trail something that no command does. */
  audit(workspaceId: WorkspaceId, deed: Deed, userId?: UserId): Promise<void>;
}

export async function transact<Result>(core: Core, task: (work: Work) => Promise<Result>): Promise<Result> {
  const signals: ((signals: Core["signals"]) => void)[] = [];
  const result = await core.db.transaction().execute((db) => {
    const now = core.now().toISOString();
    async function write(workspaceId: WorkspaceId, use: (writer: LogWriter) => Promise<void>): Promise<void> {
      const writer = await LogWriter.open(db, workspaceId);
      await use(writer);
      if (await writer.finish()) signals.push((to) => to.emit("workspaceChanged", workspaceId));
    }
    return task({
      db,
      now,
      afterCommit: (send) => signals.push(send),
      record: (workspaceId, { name, version }, input, userId) =>
        write(workspaceId, async (writer) => {
          const { problems, fault } = await writer.run(
            { id: newId(), name, version, input, madeAt: now },
            "system",
            userId ?? null,
            now,
          );
          if (problems[0]) throw new Error(`${name} was refused: ${problems[0].reason}`, { cause: fault });
        }),
      audit: (workspaceId, deed, userId) => write(workspaceId, (writer) => writer.audit(deed, userId ?? null, now)),
    });
  });
  for (const send of signals) send(core.signals);
  return result;
}
