import { confirmFile } from "#shared/files/commands.ts";
import type { FileAddress } from "#shared/files/holders.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import type { Core } from "../core.ts";
import { enqueue } from "../jobs/queue.ts";
import { READ_DOCUMENT } from "../jobs/read-document.ts";
import { transact } from "../sync/transact.ts";

/** Records that a row's file is in the store, and has a document read. */
export function fileHasArrived(core: Core, workspaceId: WorkspaceId, address: FileAddress): Promise<void> {
  return transact(
    core,
    async (work) => {
      await work.record(workspaceId, confirmFile, address);
      if (address.holder === "documents") await enqueue(work, READ_DOCUMENT, { workspaceId, documentId: address.id });
    },
    [workspaceId],
  );
}
