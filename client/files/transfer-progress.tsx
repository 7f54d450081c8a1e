import "../ui/meter.css";
import "./files.css";
import type { ReactNode } from "react";
import type { Transfer } from "../sync/transfers.ts";

/** For a file that was saved on this device. */
export function transferWord(transfer: Transfer | undefined): string {
  if (transfer?.percent === 100) return "Received";
  return !transfer || transfer.isPaused ? "Saved on this device" : `Sending, ${transfer.percent}%`;
}

export function TransferProgress({ transfer }: { transfer: Transfer | undefined }): ReactNode {
  if (transfer?.problem) return <small className="transfer-problem">{transfer.problem}</small>;
  if (!transfer || transfer.percent === 100 || (transfer.isPaused && transfer.percent === 0)) return null;
  return (
    <progress className="meter transfer" aria-label={`Sending ${transfer.name}`} max={100} value={transfer.percent} />
  );
}
