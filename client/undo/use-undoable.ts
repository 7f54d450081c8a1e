import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { useReadStore } from "../queries/use-store.ts";
import { type Step, useCommands } from "../sync/use-commands.ts";
import { toast } from "../ui/toasts.tsx";
import { type Deed, undoStackOf, type Way } from "./undo-stack.ts";
import type { Undoable } from "./undoable.ts";

const DONE = { undo: "Undone", redo: "Redone" };

/** `words` says what is done, as a sentence, and a message shows it unless `quiet`. Resolves with whether it was saved. */
type Act = (change: Undoable, words: string, options?: { quiet?: boolean } & Pick<Deed, "about">) => Promise<boolean>;

/** Does something, and puts it on the workspace's undo stack. */
export function useUndoable(): Act {
  const { engine, userId } = useDevice();
  const workspace = useWorkspace();
  const { attempt } = useCommands();
  const read = useReadStore();
  const stack = undoStackOf(workspace);

  /** The server's verdict may be days away, so the copy is asked whether the step holds. */
  async function warnOfObstacles(steps: readonly Step[], deed: Deed, way: Way): Promise<void> {
    const [{ obstaclesTo }] = await Promise.all([import("./obstacles.ts"), engine.ask({ type: "predicted" })]);
    const commands = steps.map(({ envelope }) => envelope);
    const [obstacle] = await read((store) => obstaclesTo(commands, store, { userId, standing: workspace.standing }));
    if (obstacle) toast(`Could not ${way} all of this: ${deed.words}\n${obstacle.reason}`, { isError: true });
  }

  return async ({ forth, back }, words, { quiet, about } = {}) => {
    const deed: Deed = {
      words,
      about,
      async take(way) {
        const steps: Step[] = [];
        const isSaved = await attempt(() => {
          steps.push(...(way === "undo" ? back() : forth()));
          return steps;
        });
        if (!isSaved) return false;
        toast(`${DONE[way]}: ${words}`);
        warnOfObstacles(steps, deed, way).catch(console.warn);
        return true;
      },
    };
    stack.add(deed);
    const isSaved = await attempt(forth);
    if (!isSaved) stack.forget(deed);
    else if (!quiet) toast(words, { undo: () => stack.take("undo", deed) });
    return isSaved;
  };
}
