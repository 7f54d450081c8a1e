import "./sync-state.css";
import { CircleAlert, CloudCheck, CloudOff, RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useDevice, useObserved } from "../app/device-context.ts";
import { worksOffline } from "../app/service-worker.ts";
import { summarize } from "./sync-summary.ts";

const ICONS = { settled: CloudCheck, busy: RefreshCw, away: CloudOff };

export function SyncState(): ReactNode {
  const device = useDevice();
  const { waiting, attention } = useObserved(device.tally);
  const { state, headline, detail } = summarize({
    status: useObserved(device.engine.status),
    isSaving: useObserved(device.saving) > 0,
    waiting,
    worksOffline: useObserved(worksOffline),
  });
  const Icon = ICONS[state];
  const needs = `${attention.toLocaleString()} ${attention === 1 ? "needs" : "need"} your attention`;
  return (
    <>
      {attention > 0 && (
        <Link href="/attention" className="shell-button sync-attention" aria-label={needs}>
          <CircleAlert />
          <span className="wide-only">{needs}</span>
        </Link>
      )}
      <Link href="/attention" className={`shell-button sync-state ${state}`}>
        <Icon />
        <span className="two-lines" role="status" aria-label="Sync state">
          <span>{headline}</span>
          <small className="wide-only">{detail}</small>
        </span>
      </Link>
    </>
  );
}
