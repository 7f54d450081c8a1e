import { Redo2, Undo2 } from "lucide-react";
import type { Workspace } from "#shared/access/account.ts";
import { useObserved } from "../app/device-context.ts";
import { useActions } from "../ui/actions.ts";
import { toast } from "../ui/toasts.tsx";
import { undoStackOf } from "./undo-stack.ts";

export function useUndoActions(workspace: Workspace): void {
  const stack = undoStackOf(workspace);
  const { undo, redo } = useObserved(stack.next);
  useActions([
    {
      name: "Undo",
      detail: undo,
      icon: Undo2,
      keys: ["mod+z"],
      hint: undo && "Undo",
      group: "Anywhere",
      run: () => (undo ? stack.take("undo") : toast("There is nothing to undo.")),
      isIdle: !undo,
    },
    {
      name: "Redo",
      detail: redo,
      icon: Redo2,
      keys: ["mod+shift+z", "mod+y"],
      group: "Anywhere",
      run: () => (redo ? stack.take("redo") : toast("There is nothing to redo.")),
      isIdle: !redo,
    },
  ]);
}
