import { may, PARTITIONS, readablePartitions } from "../access/policy.ts";
import type { Standing } from "../access/roles.ts";
import { Draft } from "../records/draft.ts";
import { type Change, type RowSource, StorageFailure } from "../records/store.ts";
import { explainInvalid } from "../values/explain-invalid.ts";
import type { UserId } from "../values/id.ts";
import { type DoneItem, Refusal } from "./command.ts";
import { excessOf } from "./input-size.ts";
import { FORBIDDEN, type Problem } from "./problem.ts";
import { commandNamed } from "./registry.ts";

export type Actor = { userId: UserId; standing: Standing | null } | "system";

export interface Call {
  name: string;
  version: number;
  input: unknown;
}

export interface Outcome {
  changes: Change[];
  problems: Problem[];
  items: DoneItem[];
  /** A bug in the command, for the operator's log. */
  fault?: unknown;
}

const turnedDown = (problem: Problem): Outcome => ({ changes: [], problems: [problem], items: [] });

/** Judges a command and runs it, the same way on a device and on the server. It writes nothing to `rows`. */
export async function execute(call: Call, rows: RowSource, actor: Actor, now: string): Promise<Outcome> {
  const command = commandNamed(call.name, call.version);
  if (!command) return turnedDown({ code: "invalid", reason: "The server does not know this kind of change." });
  if (actor !== "system" && !may(actor.standing, command.permission)) return turnedDown(FORBIDDEN);

  const excess = excessOf(call.input);
  if (excess) return turnedDown({ code: "invalid", reason: excess });
  const input = command.input.safeParse(call.input);
  if (!input.success) return turnedDown({ code: "invalid", reason: explainInvalid(input.error) });

  const store = new Draft(
    rows,
    actor === "system" ? PARTITIONS : readablePartitions(actor.standing),
    command.writesBlindlyTo,
  );
  const userId = actor === "system" ? null : actor.userId;
  const problems: Problem[] = [];
  const items: DoneItem[] = [];
  try {
    await command.run(
      { store, userId, now, reject: (problem) => problems.push(problem), report: (item) => items.push(item) },
      input.data,
    );
    return { changes: store.changes(), problems, items };
  } catch (error) {
    if (error instanceof StorageFailure) throw error;
    if (error instanceof Refusal || error instanceof RangeError)
      return turnedDown({ code: "refused", reason: error.message });
    return { ...turnedDown({ code: "fault", reason: "A fault in Counterfoil stopped this change." }), fault: error };
  }
}

/** What a command's author entered, in words. None if the rows do not allow it: that must not hold up the queue. */
export async function describe(call: Call, rows: RowSource): Promise<string[]> {
  if (excessOf(call.input)) return [];
  const command = commandNamed(call.name, call.version);
  const input = command?.input.safeParse(call.input);
  try {
    return (input?.success && (await command?.describe?.(new Draft(rows), input.data))) || [];
  } catch (error) {
    if (error instanceof StorageFailure) throw error;
    return [];
  }
}
