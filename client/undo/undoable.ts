import type { Command } from "#shared/commands/command.ts";
import { editSteps, type Step } from "../sync/step.ts";

/** A change and its opposite. Each is a command like any other, so the server judges it and the audit trail has it. */
export interface Undoable {
  forth(): Step[];
  back(): Step[];
  /** For a redo, where that is not the change itself. */
  again?(): Step[];
}

/** The way back carries the value that was set, so a colleague's later edit stands against it. */
export function editing<Edit extends { saw: unknown; value: unknown }>(
  command: Command<{ edits: Edit[] }>,
  edits: readonly NoInfer<Edit>[],
): Undoable {
  const opposites = edits.map((edit) => ({ ...edit, saw: edit.value, value: edit.saw })).reverse();
  return { forth: () => editSteps(command, edits), back: () => editSteps(command, opposites) };
}

/** For a command that sets one value, and is told what its author saw. */
export function swapping<Value>(before: Value, after: Value, set: (saw: Value, value: Value) => Step): Undoable {
  return { forth: () => [set(before, after)], back: () => [set(after, before)] };
}

/** A colleague may already use a new row, so an undo only voids or archives it, and a redo takes that back. */
export function adding(add: () => Step, retiring: Undoable): Undoable {
  return { forth: () => [add()], back: retiring.forth, again: retiring.back };
}

export function reversed({ forth, back }: Undoable): Undoable {
  return { forth: back, back: forth };
}

export function together(...parts: Undoable[]): Undoable {
  return {
    forth: () => parts.flatMap(({ forth }) => forth()),
    back: () => parts.toReversed().flatMap(({ back }) => back()),
    again: () => parts.flatMap(({ forth, again = forth }) => again()),
  };
}
