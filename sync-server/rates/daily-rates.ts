import { setImmediate as nextTurn } from "node:timers/promises";
import { importRates, type ReferenceDay } from "#shared/rates/commands.ts";
import { readEcbRates } from "#shared/readers/ecb-rates.ts";
import { coalesce } from "#shared/sync/coalesce.ts";
import { addDays } from "#shared/values/date.ts";
import type { WorkspaceId } from "#shared/values/id.ts";
import { type Core, MINUTE_MS, timeAfter } from "../core.ts";
import { fetchBytes } from "../http/fetch-bytes.ts";
import type { Runner } from "../jobs/queue.ts";
import { transact } from "../sync/transact.ts";

/** The history rather than the day's file, so that days on which the server was off leave no gap. */
export const ECB_RATES_URL = "https://www.ecb.europa.eu/stats/eurofxref/eurofxref-hist.zip";

const RECENT_DAYS = 90;
const MAX_DOWNLOAD_BYTES = 10 * 1024 * 1024;
const RETRY_MS = 60 * MINUTE_MS;

/** The ECB publishes at about 16:00 in Frankfurt, which is 15:00 UTC at the latest. */
function nextPublication(now: Date): string {
  const today = now.toISOString().slice(0, 10);
  const on = (date: string): string => `${date}T16:00:00.000Z`;
  return on(today) > now.toISOString() ? on(today) : on(addDays(today, 1));
}

/** Fetches at once and then daily. Importing a day again changes nothing, so there is no state to keep on disk. */
export function runDailyRates(core: Core, url: string): Runner {
  const stopping = new AbortController();
  const supplied = new Set<WorkspaceId>();
  let days: ReferenceDay[] = [];
  let dueAt = "";

  async function fetchIfDue(): Promise<void> {
    const now = core.now();
    if (now.toISOString() < dueAt) return;
    dueAt = timeAfter(now, RETRY_MS);
    const limits = { maxBytes: MAX_DOWNLOAD_BYTES, timeoutMs: MINUTE_MS, signal: stopping.signal };
    const since = addDays(now.toISOString().slice(0, 10), -RECENT_DAYS);
    days = readEcbRates(await fetchBytes(new URL(url), {}, limits), since).days;
    dueAt = nextPublication(now);
    supplied.clear();
  }

  async function supply(): Promise<void> {
    if (days.length === 0) return;
    for (const { id } of await core.db.selectFrom("workspaces").select("id").execute()) {
      if (supplied.has(id) || stopping.signal.aborted) continue;
      // Even if it fails: the next day's import carries these days too.
      supplied.add(id);
      await transact(core, (work) => work.record(id, importRates, { days }), [id]).catch((err: unknown) =>
        core.logger.error({ err, workspaceId: id }, "A workspace did not take the exchange rates"),
      );
      await nextTurn();
    }
  }

  const drain = coalesce(async () => {
    for (const step of [fetchIfDue, supply]) {
      if (stopping.signal.aborted) return;
      await step().catch((err: unknown) => {
        if (!stopping.signal.aborted) core.logger.error({ err }, "The exchange rates could not be updated");
      });
    }
  });

  function supplyIfNew(id: WorkspaceId): void {
    if (days.length > 0 && !supplied.has(id)) void drain();
  }

  const timer = setInterval(drain, MINUTE_MS);
  core.signals.on("workspaceChanged", supplyIfNew);
  void drain();
  return {
    drain,
    stop() {
      stopping.abort();
      clearInterval(timer);
      core.signals.off("workspaceChanged", supplyIfNew);
      return drain();
    },
  };
}
