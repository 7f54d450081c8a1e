import "./popup.css";
import { Dialog as Radix } from "radix-ui";
import type { KeyboardEvent, ReactNode } from "react";
import { ErrorBoundary } from "./error-boundary.tsx";
import { useFocusReturn } from "./use-focus-return.ts";

interface Props {
  title: string;
  lead: string;
  wide?: boolean;
  onClose(): void;
  children: ReactNode;
}

export const DIALOG_KEYS = [
  { name: "Confirm", keys: ["mod+enter"] },
  { name: "Close", keys: ["escape"] },
];

/** In the capture phase, since a list that is searched takes every Enter for itself. */
function submitOnModEnter(event: KeyboardEvent): void {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.currentTarget.querySelector<HTMLElement>("[type=submit]")?.click();
}

/** Open for as long as it is rendered. */
export function Dialog({ title, lead, wide, onClose, children }: Props): ReactNode {
  useFocusReturn();
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="overlay">
          <Radix.Content
            className={wide ? "popup dialog stack wide" : "popup dialog stack"}
            onKeyDownCapture={submitOnModEnter}
          >
            <Radix.Title>{title}</Radix.Title>
            <Radix.Description className="muted">{lead}</Radix.Description>
            <ErrorBoundary name="This dialog">{children}</ErrorBoundary>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
