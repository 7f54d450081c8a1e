import pg from "pg";
import type { Logger } from "pino";
import { coalesce } from "#shared/sync/coalesce.ts";
import { connectionTo } from "../storage/postgres.ts";
import { SAY_SERVING } from "./locks.ts";

export const CHANNEL = "counterfoil";
const CHECK_EVERY_MS = 5000;

/** Keeps one connection open to hear notifications. Those sent while it is broken are never heard. */
export async function listen(
  url: string,
  logger: Logger,
  hear: (payload: string) => void,
): Promise<() => Promise<void>> {
  let client: pg.Client | null = null;
  let stopped = false;

  async function connect(): Promise<void> {
    client = new pg.Client({ ...connectionTo(url), query_timeout: 2 * CHECK_EVERY_MS });
    client.on("error", () => {}).on("notification", ({ payload = "" }) => hear(payload));
    await client.connect();
    await client.query(`${SAY_SERVING}; listen ${CHANNEL}`);
  }

  async function disconnect(): Promise<void> {
    await client?.end().catch(() => {});
    client = null;
  }

  const check = coalesce(async () => {
    if (stopped) return disconnect();
    try {
      await (client ? client.query("select 1") : connect());
    } catch (err) {
      logger.warn({ err }, "The other nodes cannot be heard, so their changes arrive a little later");
      await disconnect();
    }
  });

  await connect();
  const timer = setInterval(check, CHECK_EVERY_MS);
  return () => {
    stopped = true;
    clearInterval(timer);
    return check();
  };
}
