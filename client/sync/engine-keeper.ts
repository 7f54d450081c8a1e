import type { UserId } from "#shared/values/id.ts";
import { Observable } from "./observable.ts";
import type { WorkerOrder, WorkerReport } from "./tab-messages.ts";

const FAILURES_BEFORE_REBUILD = 3;
const LONGEST_PAUSE_MS = 30_000;
/** An engine that has run this long is taken to be sound. */
const SOUND_AFTER_MS = 60_000;

/**
 * Keeps this tab's worker running, and starts it again if it fails. A copy that keeps failing is rebuilt, which
 * loses nothing: unsent work is in the outbox. Returns why the engine is down, if it stays down.
 */
export function keepEngine(userId: UserId): Observable<string | null> {
  const trouble = new Observable<string | null>(null);
  let failures = 0;
  let copyFailures = 0;

  function start(rebuild: boolean): void {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    let sound: ReturnType<typeof setTimeout> | undefined;

    function restart(cause: string, copyIsAtFault: boolean): void {
      clearTimeout(sound);
      worker.onmessage = worker.onerror = null;
      worker.terminate();
      if (++failures > FAILURES_BEFORE_REBUILD) trouble.set(cause);
      const rebuildNext = copyIsAtFault && ++copyFailures % FAILURES_BEFORE_REBUILD === 0;
      setTimeout(() => start(rebuildNext), Math.min(200 * 2 ** failures, LONGEST_PAUSE_MS));
    }

    worker.onerror = () => restart("Part of the app could not be loaded.", false);
    worker.onmessage = ({ data: report }: MessageEvent<WorkerReport>) => {
      if (report.type === "failed") return restart(report.cause, report.copyIsAtFault);
      trouble.set(null);
      sound = setTimeout(() => {
        failures = copyFailures = 0;
      }, SOUND_AFTER_MS);
    };
    worker.postMessage({ userId, rebuild } satisfies WorkerOrder);
  }

  start(false);
  return trouble;
}
