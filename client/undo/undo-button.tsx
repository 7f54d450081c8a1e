import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { useObserved } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { Button } from "../ui/button.tsx";
import { undoStackOf } from "./undo-stack.ts";

/** For a queue, whose steps show no message with a button of their own. */
export function UndoButton(): ReactNode {
  const stack = undoStackOf(useWorkspace().id);
  const { undo } = useObserved(stack.next);
  return (
    <Button
      icon={Undo2}
      aria-label="Undo"
      title={undo && `Undo: ${undo}`}
      disabled={!undo}
      onClick={() => stack.take("undo")}
    />
  );
}
