import type { z } from "zod";
import { coalesce } from "#shared/sync/coalesce.ts";
import { newId } from "#shared/values/id.ts";
import { type Core, MINUTE_MS, timeAfter } from "../core.ts";
import type { Work } from "../sync/transact.ts";

const POLL_MS = 2000;
const FIRST_RETRY_MS = 5000;
/** A running job is not due. Its node renews that claim, so the job passes to another node only if this one dies. */
const CLAIM_MS = 15_000;
const LONGEST_RETRY_MS = 60 * MINUTE_MS;

export interface JobKind<Payload> {
  name: string;
  payload: z.ZodType<Payload>;
  maxAttempts: number;
}

export interface Runner {
  /** Resolves when no job is due. */
  drain(): Promise<void>;
  stop(): Promise<void>;
}

/** The job exists if, and only if, the transaction commits. */
export async function enqueue<Payload>(work: Work, kind: JobKind<Payload>, payload: Payload): Promise<void> {
  const job = { id: newId(), kind: kind.name, payload: JSON.stringify(payload), dueAt: work.now };
  await work.db.insertInto("jobs").values(job).execute();
  work.signal("jobQueued");
}

/**
 * Runs the jobs of one kind, one at a time on each node. A crash can make one run twice, so `run` must bear that.
 * `giveUp` is called when the last attempt has failed.
 */
export function runJobs<Payload>(
  core: Core,
  kind: JobKind<Payload>,
  run: (payload: Payload) => Promise<void>,
  giveUp?: (payload: Payload) => Promise<void>,
): Runner {
  const { db, logger } = core;
  let stopped = false;

  async function runNext(): Promise<boolean> {
    const job = await db
      .selectFrom("jobs")
      .selectAll()
      .where("kind", "=", kind.name)
      .where("dueAt", "<=", core.now().toISOString())
      .orderBy("dueAt")
      .limit(1)
      .executeTakeFirst();
    if (!job) return false;
    // Counted first, so that a job which kills the process does not do so at every start. Of two nodes, one wins here.
    const attempts = job.attempts + 1;
    const retryMs = Math.min(FIRST_RETRY_MS * 2 ** job.attempts, LONGEST_RETRY_MS);
    const putOff = async (ms: number, counted = attempts): Promise<boolean> => {
      const row = db.updateTable("jobs").set({ attempts, dueAt: timeAfter(core.now(), ms) });
      return (await row.where("id", "=", job.id).where("attempts", "=", counted).executeTakeFirst()).numUpdatedRows > 0;
    };
    const claimMs = Math.max(retryMs, CLAIM_MS);
    if (!(await putOff(claimMs, job.attempts))) return true;
    const renewal = setInterval(() => putOff(claimMs).catch(() => {}), CLAIM_MS / 3);
    let payload: Payload | undefined;
    try {
      payload = kind.payload.parse(JSON.parse(job.payload));
      await run(payload);
    } catch (error) {
      const again = attempts < kind.maxAttempts;
      logger.error(
        { err: error, job: kind.name, attempts },
        again ? "A job failed and will be retried" : "A job was given up",
      );
      if (again) {
        await putOff(retryMs);
        return true;
      }
      if (payload !== undefined) await giveUp?.(payload);
    } finally {
      clearInterval(renewal);
    }
    await db.deleteFrom("jobs").where("id", "=", job.id).execute();
    return true;
  }

  const drain = coalesce(async () => {
    try {
      while (!stopped && (await runNext()));
    } catch (error) {
      logger.error({ err: error, job: kind.name }, "The job queue could not be read");
    }
  });

  const timer = setInterval(drain, POLL_MS);
  core.signals.on("jobQueued", drain);
  void drain();
  return {
    drain,
    stop() {
      stopped = true;
      clearInterval(timer);
      core.signals.off("jobQueued", drain);
      return drain();
    },
  };
}
