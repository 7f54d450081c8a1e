import "./first-steps.css";
import { ChevronRight, Circle, CircleCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { useQuery } from "../queries/use-query.ts";
import { hiddenStepsName } from "../sync/storage-names.ts";
import { runAction } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import { Part } from "../ui/page.tsx";
import { type Step, stepsFor, stepsTaken } from "./steps.ts";

function StepRow({ step: { title, why, leadsTo }, isDone }: { step: Step; isDone: boolean }): ReactNode {
  const content = (
    <>
      {isDone ? <CircleCheck className="positive" /> : <Circle />}
      <span className="first-step-words">
        <strong>{title}</strong>
        {!isDone && <small>{why}</small>}
      </span>
      {isDone ? <small>Done</small> : <ChevronRight />}
    </>
  );
  return (
    <li data-done={isDone}>
      {"path" in leadsTo ? (
        <Link href={leadsTo.path}>{content}</Link>
      ) : (
        <button type="button" onClick={() => runAction(leadsTo.action)}>
          {content}
        </button>
      )}
    </li>
  );
}

function Steps({ steps, onHide }: { steps: readonly Step[]; onHide(): void }): ReactNode {
  const [taken] = useQuery(stepsTaken(useDevice().userId)) ?? [];
  const done = steps.filter(({ doneWhen }) => taken?.[doneWhen]);
  if (!taken || done.length === steps.length) return null;
  const hide = (
    <Button look="quiet" onClick={onHide}>
      Hide this list
    </Button>
  );
  return (
    <Part
      title="First steps"
      lead={done.length > 0 ? `${done.length} of ${steps.length} done` : undefined}
      actions={hide}
    >
      <ol className="card first-steps">
        {steps.map((step) => (
          <StepRow key={step.doneWhen} step={step} isDone={done.includes(step)} />
        ))}
      </ol>
    </Part>
  );
}

/** Hiding the list is no change to the books, so it holds for one person in one browser. */
export function FirstSteps(): ReactNode {
  const { id, standing } = useWorkspace();
  const key = hiddenStepsName(useDevice().userId, id);
  const [justHidden, setJustHidden] = useState<string>();
  const steps = stepsFor(standing);
  if (steps.length === 0 || justHidden === key || localStorage.getItem(key)) return null;
  function hide(): void {
    setJustHidden(key);
    localStorage.setItem(key, "yes");
  }
  return <Steps steps={steps} onHide={hide} />;
}
