import { type ComponentType, cloneElement, type ReactElement, type ReactNode, useEffect, useState } from "react";
import { type Action, useActions } from "../ui/actions.ts";
import { toast } from "../ui/toasts.tsx";
import { useObserved } from "./device-context.ts";
import { worksOffline } from "./service-worker.ts";

export interface PopupProps {
  startsOpen: boolean;
  /** The button that opens it. */
  children: ReactElement<{ onClick?(): void }>;
}

interface Props extends Pick<PopupProps, "children"> {
  load(): Promise<ComponentType<PopupProps>>;
  /** Opens it until it has loaded. From then on the popup offers this itself. */
  action?: Omit<Action, "run">;
}

/** Popups are a quarter of what a phone would load first, so theirs waits for a click or for the app to be stored. */
export function LatePopup({ load, action, children }: Props): ReactNode {
  const [Popup, setPopup] = useState<ComponentType<PopupProps>>();
  const [isClicked, setIsClicked] = useState(false);
  const isStored = useObserved(worksOffline);
  useEffect(() => {
    if (!isClicked && !isStored) return;
    load().then(
      (loaded) => setPopup(() => loaded),
      () => {
        if (isClicked) toast("This part of the app has not been downloaded yet. Connect, then try again.");
        setIsClicked(false);
      },
    );
  }, [load, isClicked, isStored]);
  useActions(action && !Popup ? [{ ...action, run: () => setIsClicked(true) }] : []);
  if (Popup) return <Popup startsOpen={isClicked}>{children}</Popup>;
  return cloneElement(children, { onClick: () => setIsClicked(true) });
}
