import { ChevronDown, ChevronUp, Download, type LucideIcon, Minus, Plus, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../ui/button.tsx";
import { useKeys } from "../ui/use-keys.ts";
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
  useKeys({
    "+": desk?.zoomIn,
    "-": desk?.zoomOut,
    "0": desk?.fit,
    "[": desk?.previousPage,
    "]": desk?.nextPage,
    "shift+r": rotate,
  });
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
