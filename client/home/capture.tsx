import { Camera, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { MAX_DESCRIPTION_CHARS } from "#shared/values/text.ts";
import { useDevice, useObserved } from "../app/device-context.ts";
import { useWorkspace } from "../app/workspace-context.ts";
import { useUpload } from "../documents/use-upload.ts";
import { TransferProgress, transferWord } from "../files/transfer-progress.tsx";
import type { QueuedFile } from "../sync/outbox-schema.ts";
import { Field } from "../ui/field.tsx";
import { FileInput } from "../ui/file-input.tsx";
import { Badge } from "../ui/status.tsx";
import { UPLOAD_ACTIONS } from "./upload-actions.ts";

export function Capture(): ReactNode {
  const upload = useUpload();
  const [comment, setComment] = useState("");
  const hasTouch = matchMedia("(pointer: coarse)").matches;
  async function take(files: File[]): Promise<void> {
    if ((await upload(files, comment)).length > 0) setComment("");
  }
  return (
    <section className="stack" aria-label="Upload">
      <FileInput
        label={UPLOAD_ACTIONS.client}
        className="capture-button"
        icon={hasTouch ? Camera : Upload}
        onFiles={take}
      >
        <small className="file-ways">
          {hasTouch ? "Take a photo or choose a file" : "Choose, drop or paste files or a ZIP"}
        </small>
      </FileInput>
      <Field
        label="Comment for your accountant"
        placeholder="Optional. It goes with your next upload."
        maxLength={MAX_DESCRIPTION_CHARS}
        value={comment}
        onChange={(event) => setComment(event.target.value)}
      />
    </section>
  );
}

/** Stands in for the list of uploads until the books are on this device, so a file stays in it once it has been sent. */
export function UnsentFiles({ files }: { files: readonly QueuedFile[] }): ReactNode {
  const { id } = useWorkspace();
  const transfers = useObserved(useDevice().transfers);
  const sent = Object.values(transfers).filter(
    ({ workspaceId, address, percent }) => workspaceId === id && address.holder === "documents" && percent === 100,
  );
  const shown = new Map([...files, ...sent].map((file) => [file.address.id, file]));
  if (shown.size === 0) return null;
  return (
    <ul className="card card-list">
      {[...shown.values()].map(({ commandId, name }) => (
        <li key={commandId}>
          <div className="two-lines">
            <strong>{name}</strong>
            <TransferProgress transfer={transfers[commandId]} />
          </div>
          <Badge>{transferWord(transfers[commandId])}</Badge>
        </li>
      ))}
    </ul>
  );
}
