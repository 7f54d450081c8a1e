import { type ReactNode, useState } from "react";
import { MAX_DESCRIPTION_CHARS } from "#shared/values/text.ts";
import { useUpload } from "../documents/use-upload.ts";
import type { QueuedFile } from "../sync/outbox-schema.ts";
import { Field } from "../ui/field.tsx";
import { FileInput } from "../ui/file-input.tsx";
import { Badge } from "../ui/status.tsx";

export function Capture(): ReactNode {
  const upload = useUpload();
  const [comment, setComment] = useState("");
  async function take(files: File[]): Promise<void> {
    if ((await upload(files, comment)) > 0) setComment("");
  }
  return (
    <section className="stack" aria-label="Upload">
      <FileInput label="Upload an invoice or receipt" className="capture-button" onFiles={take} />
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

export function UnsentFiles({ files }: { files: readonly QueuedFile[] }): ReactNode {
  if (files.length === 0) return null;
  return (
    <ul className="card card-list">
      {files.map(({ commandId, name }) => (
        <li key={commandId}>
          <strong className="two-lines">{name}</strong>
          <Badge>Saved on this device</Badge>
        </li>
      ))}
    </ul>
  );
}
