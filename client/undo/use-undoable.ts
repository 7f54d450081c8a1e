import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { useReadStore } from "../queries/use-store.ts";
import type { Step } from "../sync/step.ts";
import { useCommands } from "../sync/use-commands.ts";
import { toast, toastError } from "../ui/toasts.tsx";
import { type Deed, undoStackOf, type Way } from "./undo-stack.ts";
import type { Undoable } from "./undoable.ts";

const DONE = { undo: "Undone", redo: "Redone" };

/** `words` says what is done, as a sentence, and a message shows it unless `quiet`. */
type Act<Result> = (
  change: Undoable,
  words: string,
  options?: { quiet?: boolean } & Pick<Deed, "about">,
) => Promise<Result>;

/** Saves a change, and puts it on the workspace's undo stack. It throws if it cannot, for a form to show why. */
export function useUndoableSave(): Act<void> {
  const { engine, userId } = useDevice();
  const workspace = useWorkspace();
  const { save, attempt } = useCommands();
  const read = useReadStore();
  const stack = undoStackOf(workspace);

  /** The server's verdict may be days away, so the copy is asked whether the step holds. */
  async function warnOfObstacles(steps: readonly Step[], deed: Deed, way: Way): Promise<void> {
    const [{ obstaclesTo }] = await Promise.all([import("./obstacles.ts"), engine.ask({ type: "predicted" })]);
    const commands = steps.map(({ envelope }) => envelope);
    const [obstacle] = await read((store) => obstaclesTo(commands, store, { userId, standing: workspace.standing }));
    if (obstacle) toast(`Could not ${way} all of this: ${deed.words}\n${obstacle.reason}`, { isError: true });
  }

  return async ({ forth, back, again = forth }, words, { quiet, about } = {}) => {
    const deed: Deed = {
      words,
      about,
      async take(way) {
        const steps: Step[] = [];
        const isSaved = await attempt(() => {
          steps.push(...(way === "undo" ? back() : again()));
          return steps;
        });
        if (!isSaved) return false;
        toast(`${DONE[way]}: ${words}`);
        warnOfObstacles(steps, deed, way).catch(console.warn);
        return true;
      },
    };
    const steps = forth();
    stack.add(deed);
    try {
      await save(steps);
    } catch (error) {
      stack.forget(deed);
      throw error;
    }
    if (!quiet) toast(words, { undo: () => stack.take("undo", deed) });
  };
}

/** Like `useUndoableSave`, but shows a failure itself. Resolves with whether the change was saved. */
export function useUndoable(): Act<boolean> {
  const save = useUndoableSave();
  return async (...deed) => {
    try {
      await save(...deed);
      return true;
    } catch (error) {
      toastError(error);
      return false;
    }
  };
}
