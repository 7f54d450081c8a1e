import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { type FileAddress, filePath } from "#shared/files/holders.ts";
import { request } from "../api/request.ts";
import { useDevice } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { isFileAt } from "../sync/outbox.ts";
import { Button } from "../ui/button.tsx";
import { download } from "../ui/download.ts";
import { toastError } from "../ui/toasts.tsx";

export function DownloadButton({ address, fileName }: { address: FileAddress; fileName: string }): ReactNode {
  const { outbox, userId } = useDevice();
  const { id: workspaceId } = useWorkspace();
  async function fetchFile(): Promise<void> {
    const unsent = (await outbox.files()).find((file) => isFileAt(file, workspaceId, address));
    download(
      unsent?.content ?? (await (await request("GET", filePath(workspaceId, address), { userId })).blob()),
      fileName,
    );
  }
  return <Button icon={Download} aria-label={`Download ${fileName}`} onClick={() => fetchFile().catch(toastError)} />;
}
