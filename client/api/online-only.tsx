import type { ReactNode } from "react";
import { useDevice } from "../app/device-context.ts";
import { Button } from "../ui/button.tsx";
import { Notice } from "../ui/status.tsx";
import type { OnlineState } from "./use-online-state.ts";

/** A sign-in may have ended, or still lack its second step. The banner above every page says which. */
const BECAUSE = { offline: "The server cannot be reached", signedOut: "You are not fully signed in" };

function ObstacleNotice({ obstacle }: Pick<OnlineState<unknown>, "obstacle">): ReactNode {
  const { engine } = useDevice();
  if (!obstacle) return null;
  return (
    <Notice action={<Button onClick={() => engine.tell({ type: "reconnect" })}>Try again</Button>}>
      {BECAUSE[obstacle]}, so this is the last known state. Access can be changed only while you are connected.
    </Notice>
  );
}

/** Read-only, with the reason, while the server is out of reach. */
export function OnlineOnly({
  obstacle,
  children,
}: Pick<OnlineState<unknown>, "obstacle"> & { children: ReactNode }): ReactNode {
  return (
    <>
      <ObstacleNotice obstacle={obstacle} />
      <fieldset className="parts" disabled={obstacle !== null}>
        {children}
      </fieldset>
    </>
  );
}
