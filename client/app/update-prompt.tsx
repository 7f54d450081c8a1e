import { type ReactNode, useEffect } from "react";
import type { Device } from "../sync/device.ts";
import { Button } from "../ui/button.tsx";
import { useObserved } from "./device-context.ts";
import { takeUpdate, update } from "./service-worker.ts";

/** Every tab reloads together, since they share one engine. Each first saves the field that is being typed in. */
function reloadWhenSaved(device: Device | null): void {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  const reloadIfIdle = (): void => {
    if (!device?.saving.get()) location.reload();
  };
  device?.saving.subscribe(reloadIfIdle);
  reloadIfIdle();
}

export function UpdatePrompt({ device }: { device: Device | null }): ReactNode {
  const state = useObserved(update);
  useEffect(() => {
    if (state === "taken") reloadWhenSaved(device);
  }, [state, device]);

  if (state !== "waiting") return null;
  return (
    <div className="toast">
      <span>A new version of Counterfoil is ready. Your work stays saved.</span>
      <Button onClick={takeUpdate}>Update now</Button>
    </div>
  );
}
