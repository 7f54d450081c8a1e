import { FileText, Inbox } from "lucide-react";
import { memo, type ReactNode, useState } from "react";
import { Link } from "wouter";
import { withdrawDocument } from "#shared/documents/commands.ts";
import { useDevice, useObserved } from "../app/device-context.ts";
import { useMay, useWorkspace } from "../app/workspace-context.ts";
import { TransferProgress, transferWord } from "../files/transfer-progress.tsx";
import { useQuery } from "../queries/use-query.ts";
import { step } from "../sync/step.ts";
import type { Transfer } from "../sync/transfers.ts";
import { useCommands } from "../sync/use-commands.ts";
import { Button } from "../ui/button.tsx";
import { Empty } from "../ui/empty.tsx";
import { formatTime, Money } from "../ui/figures.tsx";
import { FormDialog } from "../ui/form-dialog.tsx";
import { Badge, type Tone } from "../ui/status.tsx";
import { toast } from "../ui/toasts.tsx";
import { recentUploads, type Upload } from "./queries.ts";

interface RowProps {
  upload: Upload;
  isOnThisDevice: boolean;
  transfer: Transfer | undefined;
}

function statusOf({ upload, isOnThisDevice, transfer }: RowProps): { tone: Tone; word: string } {
  if (upload.status === "dismissed") return { tone: "neutral", word: "Set aside" };
  if (!upload.fileArrived) return { tone: "neutral", word: isOnThisDevice ? transferWord(transfer) : "On its way" };
  if (upload.status === "waiting") return { tone: "neutral", word: "Being read" };
  if (upload.status === "unreadable") return { tone: "warning", word: "Received, not read" };
  return { tone: "good", word: upload.isCategorized ? "Categorized" : "Received" };
}

function UploadRow({ upload, isOnThisDevice, transfer }: RowProps): ReactNode {
  const { id, invoiceId, fileName, currency } = upload;
  const { save } = useCommands();
  const [isWithdrawing, setWithdrawing] = useState(false);
  const isOwn = upload.uploadedBy === useDevice().userId;
  const mayWithdraw = useMay("documents.upload") && isOwn && !upload.isWorkedOn;
  const { tone, word } = statusOf({ upload, isOnThisDevice, transfer });
  const title = upload.partner ?? fileName;

  async function withdraw(): Promise<void> {
    await save([step(withdrawDocument, { id }, { dropsFile: { holder: "documents", id } })]);
    toast(`${fileName} was withdrawn.`);
  }

  return (
    <li className="upload-row">
      <FileText className="wide-only" />
      <div className="two-lines">
        <strong>
          <Link href={invoiceId ? `/invoices/${invoiceId}` : `/invoices/documents/${id}`}>{title}</Link>
        </strong>
        <small>
          {[upload.partner && fileName, upload.uploader, formatTime(upload.uploadedAt)].filter(Boolean).join(" · ")}
        </small>
        {upload.comment && <small>“{upload.comment}”</small>}
        {upload.problem && <small className="upload-problem">{upload.problem}</small>}
        {isOnThisDevice && <TransferProgress transfer={transfer} />}
      </div>
      {mayWithdraw && (
        <Button look="quiet" aria-label={`Withdraw ${fileName}`} onClick={() => setWithdrawing(true)}>
          Withdraw
        </Button>
      )}
      <div className="upload-state">
        {currency && <Money amount={upload.total} currency={currency} />}
        <Badge tone={tone}>{word}</Badge>
      </div>
      {isWithdrawing && (
        <FormDialog
          title={`Withdraw ${fileName}?`}
          lead="It is removed for everyone. If you took the photo here, there may be no other copy of it."
          action="Withdraw it"
          isDestructive
          onSubmit={withdraw}
          onClose={() => setWithdrawing(false)}
        />
      )}
    </li>
  );
}

/** Progress changes many times a second, in one row at a time. */
const SteadyRow = memo(UploadRow);

export function UploadList({ unsentIds }: { unsentIds: readonly string[] }): ReactNode {
  const uploads = useQuery(recentUploads());
  const { id: workspaceId } = useWorkspace();
  const underWay = Object.values(useObserved(useDevice().transfers)).filter(
    (transfer) => transfer.workspaceId === workspaceId && transfer.percent < 100,
  );
  if (uploads?.length === 0) {
    return (
      <Empty icon={Inbox} title="Nothing uploaded yet" text="Upload an invoice or a receipt, and it appears here." />
    );
  }
  return (
    <ul className="card card-list">
      {uploads?.map((upload) => (
        <SteadyRow
          key={upload.id}
          upload={upload}
          isOnThisDevice={unsentIds.includes(upload.id)}
          transfer={underWay.findLast(({ address }) => address.id === upload.id)}
        />
      ))}
    </ul>
  );
}
