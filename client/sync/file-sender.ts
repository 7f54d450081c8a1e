import { itemForFile } from "./attention-items.ts";
import { isFileAt, type Outbox } from "./outbox.ts";
import type { QueuedFile } from "./outbox-schema.ts";

/** Resolves with the server's reason if it will never take this file, and rejects if another try may work. */
export type Upload = (
  file: QueuedFile,
  onProgress?: (sentBytes: number) => void,
) => Promise<{ refused: string } | undefined>;

/** Why a file has to wait, in words for its owner. */
export class Hindrance extends Error {}

async function isBeingDropped(outbox: Outbox, file: QueuedFile): Promise<boolean> {
  return (await outbox.commandsAfter(0)).some((command) => isFileAt(file, command.workspaceId, command.dropsFile));
}

/** Sends each file that is due, beside the commands and never in their way. One that fails stays queued. */
export async function sendFiles(
  outbox: Outbox,
  upload: Upload,
  now: () => Date,
  isDue = (file: QueuedFile): boolean => file.state === "ready",
): Promise<void> {
  for (const file of await outbox.files()) {
    if (!isDue(file) || (await isBeingDropped(outbox, file))) continue;
    const answer = await upload(file).catch(() => "later" as const);
    if (answer === "later" || (answer && (await isBeingDropped(outbox, file)))) continue;
    await outbox.settleFile(file.commandId, answer && itemForFile(file, answer.refused, now().toISOString()));
  }
}
