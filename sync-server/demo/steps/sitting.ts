import type { Command } from "#shared/commands/command.ts";
import { Draft } from "#shared/records/draft.ts";
import { SqlRows } from "#shared/records/sql-rows.ts";
import type { ReadStore } from "#shared/records/store.ts";
import { newId, type UserId, type WorkspaceId } from "#shared/values/id.ts";
import type { Core } from "../../core.ts";
import { judge } from "../../sync/judge.ts";
import { transact, type Work } from "../../sync/transact.ts";
import { earlierOf } from "../year/calendar.ts";

/** One person at work in a workspace, in one transaction. */
export interface Sitting {
  work: Work;
  /** The workspace as it stands. */
  store: ReadStore;
  /** Sends a command for each input as their device would, to be judged by their role. Throws on any refusal. */
  send<Input>(command: Command<Input>, inputs: readonly Input[]): Promise<void>;
}

/** A transaction at a made-up time, or now if that time is still to come. */
export function transactAt<Result>(core: Core, time: string, task: (work: Work) => Promise<Result>): Promise<Result> {
  const moment = new Date(earlierOf(time, core.now().toISOString()));
  return transact({ ...core, now: () => moment }, task);
}

export function sitDown(
  core: Core,
  { workspaceId, userId, time }: { workspaceId: WorkspaceId; userId: UserId; time: string },
  task: (sitting: Sitting) => Promise<void>,
): Promise<void> {
  return transactAt(core, time, (work) =>
    task({
      work,
      store: new Draft(new SqlRows(work.db, workspaceId)),
      async send({ name, version }, inputs) {
        if (inputs.length === 0) return;
        const commands = inputs.map((input) => ({ id: newId(), name, version, input, madeAt: work.now }));
        const verdicts = await judge(work, workspaceId, [{ workspaceId, userId, commands }], core.logger);
        const [problem] = [...verdicts.values()].flat().flatMap((verdict) => verdict.problems);
        if (problem) throw new Error(`${name} was refused: ${problem.reason}`);
      },
    }),
  );
}
