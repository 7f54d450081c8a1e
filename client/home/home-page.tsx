import "./home.css";
import { type ReactNode, Suspense, useState } from "react";
import { MAX_DESCRIPTION_CHARS } from "#shared/values/text.ts";
import { lazyPart } from "../app/lazy-part.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { useUpload } from "../documents/use-upload.ts";
import type { Outbox } from "../sync/outbox.ts";
import type { QueuedFile } from "../sync/outbox-schema.ts";
import { useOutbox } from "../sync/use-outbox.ts";
import { WhenReady } from "../sync/when-ready.tsx";
import { Field } from "../ui/field.tsx";
import { FileInput } from "../ui/file-input.tsx";
import { Column, Page, Part } from "../ui/page.tsx";
import { Badge } from "../ui/status.tsx";

const UploadList = lazyPart(() => import("../documents/upload-list.tsx"), "UploadList");
const WaitingWork = lazyPart(() => import("./waiting-work.tsx"), "WaitingWork");

const readFiles = (outbox: Outbox): Promise<QueuedFile[]> => outbox.files();

function Capture(): ReactNode {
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

function UnsentFiles({ files }: { files: readonly QueuedFile[] }): ReactNode {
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

export function HomePage(): ReactNode {
  const { id } = useWorkspace();
  const upload = useUpload();
  const isFirmSide = useMay("bank.read");
  const mayUpload = useMay("documents.upload");
  const unsent = (useOutbox(readFiles) ?? []).filter(
    (file) => file.workspaceId === id && file.address.holder === "documents" && file.state !== "refused",
  );
  return (
    <Page title="Home" actions={isFirmSide && mayUpload && <FileInput label="Upload" shortcut="u" onFiles={upload} />}>
      <Column>
        {!isFirmSide && <Capture />}
        <WhenReady
          frame={(waiting) => (
            <>
              <UnsentFiles files={unsent} />
              {waiting}
            </>
          )}
        >
          <Suspense>
            {isFirmSide && <WaitingWork />}
            <Part title="Latest uploads">
              <UploadList unsentIds={unsent.map((file) => file.address.id)} />
            </Part>
          </Suspense>
        </WhenReady>
      </Column>
    </Page>
  );
}
