import type { Command } from "#shared/commands/command.ts";
import { newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import type { Deed } from "../audit/trail.ts";
import type { Reach } from "../cluster/cluster.ts";
import { type Core, emit, type Signal } from "../core.ts";
import type { Database } from "../storage/schema.ts";
import { LogWriter } from "./log-writer.ts";

/** One database transaction. `Core.db` must not be used while it is open: SQLite has a single connection. */
export interface Work {
  db: Database;
  now: string;
  /** Sends a signal to every node if, and when, the transaction commits. */
  signal(...signal: Signal): void;
  /** Runs a command as the system, at the request of `userId` if there is one. Throws if it is refused. */
  record<Input>(workspaceId: WorkspaceId, command: Command<Input>, input: Input, userId?: UserId): Promise<void>;
  /** Adds to the audit trail something that no command does. */
  audit(workspaceId: WorkspaceId, deed: Deed, userId?: UserId): Promise<void>;
}

/** Transactions whose reach overlaps run one after another, on every node, so what one has checked stays true. */
export async function transact<Result>(
  core: Core,
  task: (work: Work) => Promise<Result>,
  reach: Reach = "everything",
): Promise<Result> {
  const signals: Signal[] = [];
  const result = await core.db.transaction().execute(async (db) => {
    await core.cluster.lock(db, reach);
    const now = core.now().toISOString();
    async function write(workspaceId: WorkspaceId, use: (writer: LogWriter) => Promise<void>): Promise<void> {
      const writer = await LogWriter.open(db, workspaceId);
      await use(writer);
      if (await writer.finish()) signals.push(["workspaceChanged", workspaceId]);
    }
    const done = await task({
      db,
      now,
      signal: (...signal) => signals.push(signal),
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
    await core.cluster.tell(db, signals);
    return done;
  });
  for (const signal of signals) emit(core, signal);
  return result;
}
