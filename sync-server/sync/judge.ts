import type { Logger } from "pino";
import { may } from "#shared/access/policy.ts";
import type { Standing } from "#shared/access/roles.ts";
import { FORBIDDEN, type Problem } from "#shared/commands/problem.ts";
import { commandNamed } from "#shared/commands/registry.ts";
import type { Envelope, Verdict } from "#shared/sync/protocol.ts";
import type { UserId, WorkspaceId } from "#shared/values/id.ts";
import { standingsIn } from "../membership/standing.ts";
import type { Tables } from "../storage/schema.ts";
import { LogWriter } from "./log-writer.ts";
import type { Work } from "./transact.ts";

export interface Push {
  workspaceId: WorkspaceId;
  userId: UserId;
  commands: readonly Envelope[];
}

type StoredVerdict = Tables["verdicts"];

/** A conflict quotes the books, so an author who has since lost the right to the command is not told it again. */
function retold(stored: StoredVerdict, standing: Standing | null): Problem[] {
  const problems: Problem[] = JSON.parse(stored.problems);
  const command = commandNamed(stored.name, stored.version);
  return problems.length > 0 && command && !may(standing, command.permission) ? [FORBIDDEN] : problems;
}

async function earlierVerdicts({ db }: Work, push: Push): Promise<Map<string, StoredVerdict>> {
  const ids = push.commands.map((command) => command.id);
  const stored = await db
    .selectFrom("verdicts")
    .selectAll()
    .where("workspaceId", "=", push.workspaceId)
    .where("userId", "=", push.userId)
    .where("commandId", "in", ids)
    .execute();
  return new Map(stored.map((verdict) => [verdict.commandId, verdict]));
}

/**
 * Judges pushes to one workspace, by the roles of this moment. A command's verdict is stored in the same
 * transaction as its effects, and a command that has one is never run again: that is what makes it exactly once.
 */
export async function judge(
  work: Work,
  workspaceId: WorkspaceId,
  pushes: readonly Push[],
  logger: Logger,
): Promise<Map<Push, Verdict[]>> {
  const writer = await LogWriter.open(work.db, workspaceId);
  const standings = await standingsIn(work.db, workspaceId);
  const verdicts = new Map<Push, Verdict[]>();

  for (const push of pushes) {
    const { userId } = push;
    const standing = standings.get(userId) ?? null;
    const judged = await earlierVerdicts(work, push);
    const fresh: StoredVerdict[] = [];
    const answers: Verdict[] = [];
    for (const envelope of push.commands) {
      const { id: commandId, name, version } = envelope;
      let verdict = judged.get(commandId);
      if (!verdict) {
        const { problems, fault } = await writer.run(envelope, { userId, standing }, userId, work.now);
        if (fault) logger.error({ err: fault, command: name }, "A command failed");
        verdict = {
          workspaceId,
          userId,
          commandId,
          name,
          version,
          problems: JSON.stringify(problems),
          receivedAt: work.now,
        };
        judged.set(commandId, verdict);
        fresh.push(verdict);
      }
      answers.push({ commandId, problems: retold(verdict, standing) });
    }
    if (fresh.length > 0) await work.db.insertInto("verdicts").values(fresh).execute();
    verdicts.set(push, answers);
  }

  if (await writer.finish()) work.signal("workspaceChanged", workspaceId);
  return verdicts;
}
