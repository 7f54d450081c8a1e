import type { Command } from "#shared/commands/command.ts";
import { MAX_EDITS } from "#shared/commands/edit-command.ts";
import { chunksOf } from "#shared/values/groups.ts";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { toastError } from "../ui/toasts.tsx";
import { makeEnvelope } from "./make-envelope.ts";
import type { Submission } from "./outbox.ts";

export type Step = Omit<Submission, "workspaceId">;

/** Throws if the input is not valid. */
export function step<Input>(command: Command<Input>, input: NoInfer<Input>, extras?: Omit<Step, "envelope">): Step {
  return { envelope: makeEnvelope(command, input, new Date()), ...extras };
}

export function editSteps<Edit>(command: Command<{ edits: Edit[] }>, edits: readonly NoInfer<Edit>[]): Step[] {
  return [...chunksOf(edits, MAX_EDITS)].map((some) => step(command, { edits: some }));
}

export interface Commands {
  /** Saves the steps together, and resolves when they are on this device's disk. */
  save(steps: readonly Step[]): Promise<void>;
  /** Like `save`, but shows a failure itself. Resolves with whether it worked. */
  attempt(steps: () => readonly Step[]): Promise<boolean>;
}

export function useCommands(): Commands {
  const device = useDevice();
  const { id: workspaceId } = useWorkspace();
  const save: Commands["save"] = (steps) =>
    device.save(async (outbox) => {
      await outbox.add(steps.map((each) => ({ ...each, workspaceId })));
      device.engine.announce({ type: "saved", workspaceId, commands: steps.map(({ envelope }) => envelope) });
    });
  return {
    save,
    async attempt(steps) {
      try {
        await save(steps());
        return true;
      } catch (error) {
        toastError(error);
        return false;
      }
    },
  };
}
