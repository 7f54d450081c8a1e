import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Standing } from "#shared/access/roles.ts";
import type { Command } from "#shared/commands/command.ts";
import { type Edit, editOf } from "#shared/commands/edit-command.ts";
import type { FileFacts } from "#shared/files/file.ts";
import { Draft } from "#shared/records/draft.ts";
import type { ReadStore } from "#shared/records/store.ts";
import { cellOf, type Row, type Table } from "#shared/records/table.ts";
import type { UserId } from "#shared/values/id.ts";
import type { Dice } from "../dice.ts";
import type { Deed } from "../world/device.ts";

/** What a person has before them. */
export interface Scene {
  dice: Dice;
  userId: UserId;
  /** The workspace as their device shows it. */
  store: ReadStore;
  /** Favours the first rows, so that people get in each other's way. */
  pick<Shape extends Row>(table: Table<Shape>, suits?: (row: Shape) => boolean): Promise<Shape | undefined>;
  /** A text that the check for leaks can trace. With a topic it is one of a few, so that others hit on it too. */
  word(topic?: string): string;
}

export interface Generator<Input = unknown> {
  command: Command<Input>;
  /** Who may give it. Others try too, now and then. */
  by: readonly Standing[];
  weight: number;
  /** Undefined if there is nothing to do it to. */
  make(scene: Scene): Promise<Deed<Input> | undefined>;
  /** For each item of the input, whether the books show it right after the command. */
  wishes?(store: ReadStore, input: Input): Promise<boolean[]>;
}

export function generator<Input>(
  command: Command<Input>,
  rest: Omit<Generator<NoInfer<Input>>, "command">,
): Generator<Input> {
  return { command, ...rest };
}

/** For a command that sets fields. `values` makes up new values, of which one is taken. */
export function editGenerator<Shape extends Row, Name extends keyof Shape & string>(
  command: Command<{ edits: Edit<Shape, Name>[] }>,
  table: Table<Shape>,
  { values, ...rest }: Pick<Generator, "by" | "weight"> & { values(scene: Scene): Promise<Partial<Pick<Shape, Name>>> },
): Generator<{ edits: Edit<Shape, Name>[] }> {
  return generator(command, {
    ...rest,
    async make(scene) {
      const edits = new Map<string, Edit<Shape, Name>>();
      for (let left = scene.dice.between(1, 4); left > 0; left--) {
        const row = await scene.pick(table);
        const fresh = await values(scene);
        const field = scene.dice.pick(Object.keys(fresh) as Name[]);
        if (row && field) edits.set(row.id + field, editOf(row, field, fresh[field] as Shape[Name]));
      }
      return edits.size > 0 ? { input: { edits: [...edits.values()] } } : undefined;
    },
    wishes: (store, { edits }) =>
      Promise.all(
        edits.map(async ({ id, field, value }) => {
          const row = await store.get(table, id);
          return !!row && isDeepStrictEqual(cellOf(row, field), value);
        }),
      ),
  });
}

export function fileOf(fileName: string, text: string): { facts: FileFacts; name: string; content: Blob } {
  const sha256 = createHash("sha256").update(text).digest("hex");
  return { facts: { sha256, fileName, fileBytes: Buffer.byteLength(text) }, name: fileName, content: new Blob([text]) };
}

export function emptyStore(): Draft {
  return new Draft({ load: async () => [], search: async () => [] });
}
