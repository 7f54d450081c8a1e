import type { Submission } from "#client/sync/outbox.ts";
import { AUDIT_ONLY } from "#server/sync/log-writer.ts";
import { auditEntries } from "#shared/audit/tables.ts";
import { execute } from "#shared/commands/execute.ts";
import type { Problem } from "#shared/commands/problem.ts";
import { Draft } from "#shared/records/draft.ts";
import type { Change } from "#shared/records/store.ts";
import type { Table } from "#shared/records/table.ts";
import { TABLES } from "#shared/records/tables.ts";
import type { CommandId, WorkspaceId } from "#shared/values/id.ts";
import { emptyStore } from "../generators/generator.ts";
import { generatorFor, keyOfCommand } from "../generators/index.ts";
import type { World } from "../world/world.ts";
import { firstDifference } from "./diverged.ts";
import { isAmong } from "./rights.ts";

/** What should have become of a command. */
export interface Fate {
  /** Its place among its workspace's commands. */
  turn: number;
  at: string;
  changesRows: boolean;
  problems: Problem[];
  /** An outsider leaves no trace, and some commands leave one only when refused. */
  belongsInTrail: boolean;
}

/**
 * Runs a workspace's commands once each on an empty store, as their authors saved them, in the order in which the
 * server took them up. The result must be the server's rows. The server's own work is taken from its log. The
 * audit trail is no command's work, and has checks of its own.
 */
export async function replay(world: World, workspaceId: WorkspaceId): Promise<Map<CommandId, Fate>> {
  const { server, roster, report } = world;
  const db = server.disk.steady;
  const saved = new Map<CommandId, Submission>(
    world.devices.flatMap((device) => device.saved.map((each) => [each.envelope.id, each])),
  );
  const log = await db.selectFrom("log").selectAll().where("workspaceId", "=", workspaceId).orderBy("seq").execute();
  const judged = await db
    .selectFrom("verdicts")
    .select(["commandId", "userId", "receivedAt"])
    .where("workspaceId", "=", workspaceId)
    .orderBy(db.dynamic.ref("rowid"))
    .execute();
  const turns = [...log.filter((entry) => !saved.has(entry.commandId) && entry.name !== AUDIT_ONLY), ...judged].sort(
    (a, b) => Date.parse(a.receivedAt) - Date.parse(b.receivedAt),
  );

  const store = emptyStore();
  const fates = new Map<CommandId, Fate>();
  for (const [turn, taken] of turns.entries()) {
    if ("changes" in taken) {
      store.apply(JSON.parse(taken.changes) as Change[]);
      const own = generatorFor(taken.name);
      if (own.by.length === 0) report.tookEffect.add(keyOfCommand(own.command));
      continue;
    }
    const { commandId, userId, receivedAt: at } = taken;
    const envelope = saved.get(commandId)?.envelope;
    if (!envelope) throw new Error("The server judged a command that nobody gave.");
    const standing = roster.standing(workspaceId, userId, at);
    const { changes, problems } = await execute(envelope, new Draft(store), { userId, standing }, at);
    store.apply(changes);
    const generator = generatorFor(envelope.name, envelope.version);
    const changesRows = changes.length > 0;
    const isOnRecord = generator.command.unaudited
      ? problems.some((problem) => problem.entered === undefined)
      : changesRows || problems.length > 0;
    fates.set(commandId, { turn, at, changesRows, problems, belongsInTrail: standing !== null && isOnRecord });
    if (changesRows) report.tookEffect.add(keyOfCommand(envelope));

    // The replay runs the product's own commands, so what they decide is held against the generator's word.
    const allowed = isAmong(standing, generator.by);
    if (allowed === (problems[0]?.code === "forbidden")) {
      const what = `${envelope.name} was ${allowed ? "forbidden" : "open"} to ${standing ?? "an outsider"}.`;
      report.found(allowed ? "lost" : "leaked", what);
    }
    if (problems.some((problem) => problem.entered === undefined)) continue;
    const unmet = ((await generator.wishes?.(store, envelope.input)) ?? []).filter((met) => !met).length;
    if (unmet > problems.length) report.found("lost", `Part of ${envelope.name} ${commandId} vanished in silence.`);
  }

  for (const table of (TABLES as readonly Table[]).filter(({ name }) => name !== auditEntries.name)) {
    const difference = firstDifference(await server.rowsOf(workspaceId).all(table), await store.all(table));
    if (difference) report.found("lost", `Against a replay, the server has in ${table.name} ${difference}`);
  }
  return fates;
}
