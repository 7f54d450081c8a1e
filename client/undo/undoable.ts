import type { Command } from "#shared/commands/command.ts";
import { editSteps, type Step } from "../sync/use-commands.ts";

/** A change and its opposite. Each is a command like any other, so the server judges it and the audit trail has it. */
export interface Undoable {
  forth(): Step[];
  back(): Step[];
}

/** The way back carries the value that was set, so a colleague's later edit stands against it. */
export function editing<Edit extends { saw: unknown; value: unknown }>(
  command: Command<{ edits: Edit[] }>,
  edits: readonly NoInfer<Edit>[],
): Undoable {
  const opposites = edits.map((edit) => ({ ...edit, saw: edit.value, value: edit.saw })).reverse();
  return { forth: () => editSteps(command, edits), back: () => editSteps(command, opposites) };
}

export function reversed({ forth, back }: Undoable): Undoable {
  return { forth: back, back: forth };
}

export function together(...parts: Undoable[]): Undoable {
  return {
    forth: () => parts.flatMap(({ forth }) => forth()),
    back: () => parts.toReversed().flatMap(({ back }) => back()),
  };
}
