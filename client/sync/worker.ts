import { findCopy } from "../copy/find-copy.ts";
import { copyName, engineName } from "./storage-names.ts";
import type { WorkerOrder, WorkerReport } from "./tab-messages.ts";

// Every tab has this worker, and the one that gets the lock leads. The worker holds the lock itself, so the lock
// and the database's files are let go together when its tab closes.

/** Failures that rebuilding the copy would not mend: no network for the code, no room, or files still open elsewhere. */
const NOT_THE_COPY =
  /fetch|import|network|load failed|quota|no space|NoModificationAllowed|Access Handle|newer release/i;

function report(message: WorkerReport): void {
  postMessage(message);
}

let hasFailed = false;

/** Only the first failure counts, since the others follow from it. */
function fail(event: Event, error: unknown): void {
  event.preventDefault();
  if (hasFailed) return;
  hasFailed = true;
  const cause = String(error);
  const copyIsAtFault = !NOT_THE_COPY.test(cause);
  // After a reload the last worker's files can stay open for a moment. The next try mends that.
  console[copyIsAtFault ? "error" : "warn"](error);
  report({ type: "failed", cause, copyIsAtFault });
}

addEventListener("unhandledrejection", (event) => fail(event, event.reason));
addEventListener("error", (event) => fail(event, event.error));
addEventListener("message", ({ data: order }: MessageEvent<WorkerOrder>) => {
  void navigator.locks.request(engineName(order.userId), async () => {
    // First, since it mostly waits for files to open, and the rest of the code can load meanwhile.
    const files = await findCopy(order.userId, order.rebuild);
    await import("../app/zod-without-eval.ts");
    const starting = import("../copy/start-copy.ts").then(({ startCopy }) => startCopy(copyName(order.userId), files));
    const { lead } = await import("./lead.ts");
    await lead(order.userId, starting);
    report({ type: "started" });
    await new Promise(() => {});
  });
});
