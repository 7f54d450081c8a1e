import { setTimeout as delay } from "node:timers/promises";
import type { Handler } from "hono";
import type { Core } from "../core.ts";
import { readFact } from "../storage/facts.ts";

const PATIENCE_MS = 5000;

export function health({ db, logger }: Core): Handler {
  // Shared by all who ask meanwhile, so that probes do not pile up on a database that hangs.
  let probe: Promise<boolean> | undefined;

  async function isReadable(): Promise<boolean> {
    try {
      await readFact(db, "address");
      return true;
    } catch (error) {
      logger.error({ err: error }, "The database failed its health check");
      return false;
    }
  }

  return async (c) => {
    probe ??= isReadable().finally(() => (probe = undefined));
    const isHealthy = await Promise.race([probe, delay(PATIENCE_MS, false, { ref: false })]);
    c.header("cache-control", "no-store");
    return isHealthy ? c.json({ status: "ok" }) : c.json({ status: "no database" }, 503);
  };
}
