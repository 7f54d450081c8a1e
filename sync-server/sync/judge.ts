import type { Logger } from "pino";
import { may } from "#shared/access/policy.ts";
import type { Standing } from "#shared/access/roles.ts";
import { FORBIDDEN, type Problem } from "#shared/commands/problem.ts";
import { commandNamed } from "#shared/commands/registry.ts";
import { PlainSql } from "#shared/records/plain-sql.ts";
import type { Envelope, Verdict } from "#shared/sync/protocol.ts";
import type { CommandId, UserId, WorkspaceId } from "#shared/values/id.ts";
import { standingsIn } from "../membership/standing.ts";
import { insertRows } from "../storage/insert-rows.ts";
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

async function earlierVerdicts(
  { db }: Work,
  { workspaceId, userId, commands }: Push,
): Promise<[CommandId, StoredVerdict][]> {
  const stored = await new PlainSql(db).runIn<StoredVerdict>(
    `select * from verdicts where "workspaceId" = ? and "userId" = ? and "commandId" in`,
    [workspaceId, userId],
    commands.map((command) => command.id),
  );
  return stored.map((verdict) => [verdict.commandId, verdict]);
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
  writer.expect(pushes.flatMap(({ userId, commands }) => (standings.has(userId) ? commands : [])));
  const verdicts = new Map<Push, Verdict[]>();
  // Kept from push to push: a device that has connected again may send a command twice within one commit.
  const judgedBy = new Map<UserId, Map<CommandId, StoredVerdict>>();
  const fresh: StoredVerdict[] = [];

  for (const push of pushes) {
    const { userId } = push;
    const standing = standings.get(userId) ?? null;
    const judged = new Map([...(judgedBy.get(userId) ?? []), ...(await earlierVerdicts(work, push))]);
    judgedBy.set(userId, judged);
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
    verdicts.set(push, answers);
  }

  await insertRows(work.db, "verdicts", fresh);
  if (await writer.finish()) work.signal("workspaceChanged", workspaceId);
  return verdicts;
}
