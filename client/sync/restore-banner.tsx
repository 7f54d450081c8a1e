import type { ReactNode } from "react";
import { useDevice, useObserved } from "../app/device-context.ts";
import { Button } from "../ui/button.tsx";
import { formatTime } from "../ui/figures.tsx";
import { Notice } from "../ui/status.tsx";
import { toastError } from "../ui/toasts.tsx";

/** It stays above every page until it is acknowledged, since only its reader can tell what is missing. */
export function RestoreBanner(): ReactNode {
  const device = useDevice();
  const restore = useObserved(device.restore);
  if (!restore || restore.isSeen) return null;
  const acknowledge = (): Promise<void> =>
    device.outbox.amendFacts((facts) => ({ ...facts, restore: { ...restore, isSeen: true } })).catch(toastError);
  const backup = restore.backupMadeAt ? `the backup of ${formatTime(restore.backupMadeAt)}` : "a backup";
  return (
    <Notice banner tone="warning" action={<Button onClick={acknowledge}>Got it</Button>}>
      The server was restored from {backup}. Changes and uploads that it received after that are gone, so enter them
      again. What was still waiting on this device is kept.
    </Notice>
  );
}
