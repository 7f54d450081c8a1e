import { useCommands } from "../sync/use-commands.ts";
import { toast } from "../ui/toasts.tsx";
import type { Undoable } from "./categorize-steps.ts";

/** Does something, and offers to undo it. */
export function useUndoable(): (deed: Undoable, words?: string) => Promise<void> {
  const { attempt } = useCommands();
  return async ({ forth, back }, words = "Saved.") => {
    if (await attempt(forth)) toast(words, { undo: () => attempt(back) });
  };
}
