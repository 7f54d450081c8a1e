import "./home.css";
import { type ReactNode, Suspense } from "react";
import { lazyPart } from "../app/lazy-part.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { useUpload } from "../documents/use-upload.ts";
import type { Outbox } from "../sync/outbox.ts";
import type { QueuedFile } from "../sync/outbox-schema.ts";
import { useOutbox } from "../sync/use-outbox.ts";
import { WhenReady } from "../sync/when-ready.tsx";
import { FileInput } from "../ui/file-input.tsx";
import { Column, Page, Part } from "../ui/page.tsx";
import { Capture, UnsentFiles } from "./capture.tsx";
import { UPLOAD_ACTIONS } from "./upload-actions.ts";

const UploadList = lazyPart(() => import("../documents/upload-list.tsx"), "UploadList");
const RequestsMade = lazyPart(() => import("../requests/request-list.tsx"), "RequestsMade");
const RequestsToAnswer = lazyPart(() => import("../requests/request-list.tsx"), "RequestsToAnswer");
const HandIn = lazyPart(() => import("../bank/hand-in.tsx"), "HandIn");
const MonthlyChart = lazyPart(() => import("../reports/monthly-chart.tsx"), "MonthlyChart");
const FirstSteps = lazyPart(() => import("./first-steps.tsx"), "FirstSteps");
const WaitingWork = lazyPart(() => import("./waiting-work.tsx"), "WaitingWork");

const readFiles = (outbox: Outbox): Promise<QueuedFile[]> => outbox.files();

export function HomePage(): ReactNode {
  const { id } = useWorkspace();
  const upload = useUpload();
  const isFirmSide = useMay("bank.read");
  const mayUpload = useMay("documents.upload");
  const unsent = (useOutbox(readFiles) ?? []).filter(
    (file) => file.workspaceId === id && file.address.holder === "documents" && file.state !== "refused",
  );
  return (
    <Page
      title="Home"
      actions={isFirmSide && mayUpload && <FileInput label={UPLOAD_ACTIONS.firm} shortcut="u" onFiles={upload} />}
    >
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
            {!isFirmSide && <RequestsToAnswer />}
            <FirstSteps />
            {isFirmSide && <WaitingWork />}
            {isFirmSide && <RequestsMade />}
            <MonthlyChart />
            <Part title="Latest uploads" id="uploads">
              <UploadList unsentIds={unsent.map((file) => file.address.id)} />
            </Part>
            {!isFirmSide && <HandIn />}
          </Suspense>
        </WhenReady>
      </Column>
    </Page>
  );
}
