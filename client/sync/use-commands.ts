import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { toastError } from "../ui/toasts.tsx";
import type { Step } from "./step.ts";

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
