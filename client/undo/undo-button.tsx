import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { useObserved } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { Button } from "../ui/button.tsx";
import { undoStackOf } from "./undo-stack.ts";

/** For a queue, whose steps show no message of their own: it says what was done last. */
export function UndoButton(): ReactNode {
  const stack = undoStackOf(useWorkspace());
  const { undo } = useObserved(stack.next);
  return (
    <>
      <small className="last-step clipped wide-only" aria-live="polite">
        {undo && `Last: ${undo}`}
      </small>
      <Button icon={Undo2} aria-label="Undo" title="Undo" disabled={!undo} onClick={() => stack.take("undo")} />
    </>
  );
}
