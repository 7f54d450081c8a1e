import { Redo2, Undo2 } from "lucide-react";
import type { WorkspaceId } from "#shared/values/id.ts";
import { useObserved } from "../app/device-context.ts";
import { useActions } from "../ui/actions.ts";
import { undoStackOf } from "./undo-stack.ts";

export function useUndoActions(workspaceId: WorkspaceId): void {
  const stack = undoStackOf(workspaceId);
  const { undo, redo } = useObserved(stack.next);
  useActions([
    {
      name: "Undo",
      detail: undo,
      icon: Undo2,
      keys: ["mod+z"],
      hint: undo && "Undo",
      group: "Anywhere",
      run: () => stack.take("undo"),
      isIdle: !undo,
    },
    {
      name: "Redo",
      detail: redo,
      icon: Redo2,
      keys: ["mod+shift+z", "mod+y"],
      group: "Anywhere",
      run: () => stack.take("redo"),
      isIdle: !redo,
    },
  ]);
}
