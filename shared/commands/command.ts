import type { z } from "zod";
import type { Partition, Permission } from "../access/policy.ts";
import type { ReadStore, Store } from "../records/store.ts";
import type { Row, Table } from "../records/table.ts";
import type { Id, UserId } from "../values/id.ts";
import type { Problem } from "./problem.ts";

export interface DoneItem {
  table: string;
  id: Id;
  sentence: string;
  /** Why it was turned down, if it was. */
  refusal?: string;
}

export interface Context {
  store: Store;
  /** Null when the server acts on its own. */
  userId: UserId | null;
  /** The time of record, by the server's clock. */
  now: string;
  /** Turns down one item of a bulk action, and lets the others go ahead. */
  reject(problem: Problem): void;
  /** Gives one item of a bulk action its own row in the audit trail. A command reports all of its items, or none. */
  report(item: DoneItem): void;
}

/**
 * The only way to change the books. `run` must be deterministic, and harmless when it meets its own effects:
 * a device may replay it once more between receiving the rows and receiving the verdict.
 */
export interface Command<Input = unknown> {
  name: string;
  /** A released version is never changed or removed: a device may hold it for weeks. */
  version: number;
  permission: Permission;
  /** A partition in which it may put rows even though its author cannot read it. Reading there stays impossible. */
  writesBlindlyTo?: Partition;
  /** For bookkeeping of the server's own, or what it puts in the audit trail in other words. */
  unaudited?: boolean;
  /** What its author did, such as "Change an invoice". */
  title: string;
  input: z.ZodType<Input>;
  run(context: Context, input: Input): Promise<void>;
  /** What its author entered, a line for each item. It is shown to them if the command is refused. */
  describe?(store: ReadStore, input: Input): Promise<string[]>;
}

export type InputOf<Of> = Of extends Command<infer Input> ? Input : never;

export function defineCommand<Input>(command: Command<Input>): Command<Input> {
  return command;
}

/** Thrown by a command to turn all of itself down. The message is for its author. */
export class Refusal extends Error {}

export async function mustGet<Shape extends Row>(
  store: ReadStore,
  table: Table<Shape>,
  id: Id,
  noun: string,
): Promise<Shape> {
  const row = await store.get(table, id);
  if (!row) throw new Refusal(`This ${noun} is not in the workspace. It may have been removed.`);
  return row;
}
