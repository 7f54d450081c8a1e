import { type ReactNode, useState } from "react";
import { count } from "#shared/values/text.ts";
import { useDevice } from "../app/device-context.ts";
import { DownloadUnsentButton } from "../attention/download-unsent-button.tsx";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { toastError } from "../ui/toasts.tsx";
import { signOut } from "./session.ts";

/** Signing out wipes this browser's copy, so unsent work brings a warning first. The caller renders `warning`. */
export function useSignOut(destination?: string): { signOut(): void; warning: ReactNode } {
  const device = useDevice();
  const [unsent, setUnsent] = useState(0);

  async function leaveIfAllIsSent(): Promise<void> {
    const { waiting, attention } = await device.outbox.tally();
    const all = waiting + attention + device.saving.get();
    if (all > 0) setUnsent(all);
    else await signOut(undefined, destination);
  }

  const warning = unsent > 0 && (
    <Dialog
      title={`${count(unsent, "change")} ${unsent === 1 ? "has" : "have"} not reached the server`}
      lead="Signing out removes everything from this browser, this work included. Stay signed in until it is sent, or download a copy first."
      onClose={() => setUnsent(0)}
    >
      <div className="row dialog-actions">
        <Button onClick={() => setUnsent(0)}>Stay signed in</Button>
        <DownloadUnsentButton />
        <Button look="danger" onClick={() => signOut(device.userId, destination).catch(toastError)}>
          Discard and sign out
        </Button>
      </div>
    </Dialog>
  );
  return { signOut: () => void leaveIfAllIsSent().catch(toastError), warning };
}
