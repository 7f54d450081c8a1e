import { count } from "#shared/values/text.ts";
import type { EngineStatus } from "./tab-messages.ts";

export interface SyncFacts {
  status: EngineStatus | null;
  isSaving: boolean;
  waiting: number;
  worksOffline: boolean;
}

export interface SyncSummary {
  state: "settled" | "busy" | "away";
  headline: string;
  detail: string;
}

const AWAY = {
  offline: "Offline",
  signedOut: "Sign-in needed",
  outdated: "Update needed",
  serverFull: "Server is full",
};

/** "Up to date" is said only when the server has all of this device's work, and this device all of the server's. */
export function summarize({ status, isSaving, waiting, worksOffline }: SyncFacts): SyncSummary {
  const connection = status?.connection ?? "connecting";
  const saved = isSaving ? "Saving…" : "Saved on this device";
  const waits = waiting > 0 ? `${count(waiting, "change")} waiting` : null;
  if (connection !== "online" && connection !== "connecting") {
    return {
      state: "away",
      headline: waits ?? AWAY[connection],
      detail: waits ? `${AWAY[connection]} · ${saved}` : saved,
    };
  }
  if (waits) return { state: "busy", headline: waits, detail: saved };
  if (isSaving) return { state: "busy", headline: "Saving…", detail: "Keep this tab open" };
  if (connection === "connecting") return { state: "busy", headline: "Connecting…", detail: saved };
  if (!status?.isCaughtUp) return { state: "busy", headline: "Getting changes…", detail: saved };
  return {
    state: "settled",
    headline: "Up to date",
    detail: worksOffline ? "Ready to work offline" : "Preparing for offline use…",
  };
}
