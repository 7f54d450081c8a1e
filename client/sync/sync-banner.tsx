import { type ReactNode, useEffect } from "react";
import { useDevice, useObserved } from "../app/device-context.ts";
import { checkForUpdate } from "../app/service-worker.ts";
import { SignedOutBanner } from "../auth/signed-out-banner.tsx";
import { Notice } from "../ui/status.tsx";
import { RestoreBanner } from "./restore-banner.tsx";

/** Says what has gone wrong with syncing, when waiting will not mend it. The app stays usable. */
export function SyncBanner(): ReactNode {
  const device = useDevice();
  const connection = useObserved(device.engine.status)?.connection;
  const trouble = useObserved(device.engineTrouble);
  // A server that has just come back may have been updated.
  useEffect(() => {
    if (connection === "online" || connection === "outdated") checkForUpdate();
  }, [connection]);

  if (trouble) {
    return (
      <Notice banner tone="danger">
        The books on this device cannot be opened, and Counterfoil keeps trying. Your unsent work is safe. Check that
        the device has free space. ({trouble})
      </Notice>
    );
  }
  if (connection === "serverFull") {
    return (
      <Notice banner tone="warning">
        The server has no room left on its disk. Your changes are saved on this device, and are sent once it has. Tell
        whoever runs the server.
      </Notice>
    );
  }
  if (connection === "outdated") {
    return (
      <Notice banner tone="warning">
        This version of Counterfoil cannot sync with the server. Your work is kept, and is sent after the update.
      </Notice>
    );
  }
  return connection === "signedOut" ? <SignedOutBanner /> : <RestoreBanner />;
}
