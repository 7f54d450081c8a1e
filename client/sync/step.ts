import type { Command } from "#shared/commands/command.ts";
import { MAX_EDITS } from "#shared/commands/edit-command.ts";
import { chunksOf } from "#shared/values/groups.ts";
import { makeEnvelope } from "./make-envelope.ts";
import type { Submission } from "./outbox.ts";

/** A command that is ready for the outbox. */
export type Step = Omit<Submission, "workspaceId">;

/** Throws if the input is not valid. */
export function step<Input>(command: Command<Input>, input: NoInfer<Input>, extras?: Omit<Step, "envelope">): Step {
  return { envelope: makeEnvelope(command, input, new Date()), ...extras };
}

export function editSteps<Edit>(command: Command<{ edits: Edit[] }>, edits: readonly NoInfer<Edit>[]): Step[] {
  return [...chunksOf(edits, MAX_EDITS)].map((some) => step(command, { edits: some }));
}
