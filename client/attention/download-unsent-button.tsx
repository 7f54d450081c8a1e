import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useDevice } from "../app/device-context.ts";
import { Button } from "../ui/button.tsx";
import { download } from "../ui/download.ts";
import { toastError } from "../ui/toasts.tsx";

export function DownloadUnsentButton(): ReactNode {
  const { outbox } = useDevice();
  async function downloadAll(): Promise<void> {
    const { unsentArchive } = await import("./unsent-archive.ts");
    download(await unsentArchive(outbox), "Counterfoil unsent work.zip");
  }
  return (
    <Button icon={Download} onClick={() => downloadAll().catch(toastError)}>
      Download a copy
    </Button>
  );
}
