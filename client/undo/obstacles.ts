import { type Actor, execute } from "#shared/commands/execute.ts";
import type { Problem } from "#shared/commands/problem.ts";
import type { ReadStore, RowSource } from "#shared/records/store.ts";
import type { Row } from "#shared/records/table.ts";
import type { Envelope } from "#shared/sync/protocol.ts";

/** What kept saved commands from taking effect on the copy. A command that did take effect finds nothing in its way. */
export async function obstaclesTo(commands: readonly Envelope[], store: ReadStore, actor: Actor): Promise<Problem[]> {
  const rows: RowSource = {
    load: (table, ids) => store.getMany(table, ids),
    search: (table, lookup) =>
      lookup ? store.find(table, lookup.column as keyof Row, lookup.value) : store.all(table),
  };
  const problems: Problem[] = [];
  for (const command of commands) problems.push(...(await execute(command, rows, actor, command.madeAt)).problems);
  return problems;
}
