import { ChevronDown, ChevronUp, Download, type LucideIcon, Minus, Plus, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { useActions } from "../ui/actions.ts";
import { Button } from "../ui/button.tsx";
import type { Desk } from "./use-desk.ts";

interface ToolProps {
  icon: LucideIcon;
  label: string;
  shortcut?: string;
  action: (() => void) | undefined;
}

function Tool({ icon, label, shortcut, action }: ToolProps): ReactNode {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return <Button look="quiet" icon={icon} aria-label={label} title={title} disabled={!action} onClick={action} />;
}

interface Props {
  fileName: string;
  /** Undefined while nothing is shown. */
  desk?: Desk | undefined;
  pageCount?: number;
  rotate?: (() => void) | undefined;
  save?: (() => void) | undefined;
}

export function ViewerTools({ fileName, desk, pageCount = 0, rotate, save }: Props): ReactNode {
  useActions([
    { name: "Zoom in", keys: ["+"], run: desk?.zoomIn },
    { name: "Zoom out", keys: ["-"], run: desk?.zoomOut },
    { name: "Fit the document to its width", keys: ["0"], run: desk?.fit },
    { name: "Previous page of the document", keys: ["["], run: desk?.previousPage, isMove: true },
    { name: "Next page of the document", keys: ["]"], run: desk?.nextPage, isMove: true },
    { name: "Rotate the document", keys: ["shift+r"], run: rotate },
    { name: "Download the original", run: save },
  ]);
  return (
    <div className="viewer-tools">
      <span className="clipped" title={fileName}>
        {fileName}
      </span>
      {desk && pageCount > 1 && (
        <>
          <Tool icon={ChevronUp} label="Previous page" shortcut="[" action={desk.previousPage} />
          <span className="viewer-page figure">{`${desk.page + 1} / ${pageCount}`}</span>
          <Tool icon={ChevronDown} label="Next page" shortcut="]" action={desk.nextPage} />
        </>
      )}
      <Tool icon={Minus} label="Zoom out" shortcut="-" action={desk?.zoomOut} />
      <Button look="quiet" className="viewer-zoom figure" title="Fit to width (0)" disabled={!desk} onClick={desk?.fit}>
        {`${(desk?.zoom ?? 1) * 100}%`}
      </Button>
      <Tool icon={Plus} label="Zoom in" shortcut="+" action={desk?.zoomIn} />
      <Tool icon={RotateCw} label="Rotate" shortcut="Shift R" action={rotate} />
      <Tool icon={Download} label="Download the original" action={save} />
    </div>
  );
}
