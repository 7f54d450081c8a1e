import pg from "pg";
import type { Logger } from "pino";
import { coalesce } from "#shared/sync/coalesce.ts";
import { connectionTo } from "../storage/postgres.ts";
import { SAY_SERVING } from "./locks.ts";

export const CHANNEL = "counterfoil";
const CHECK_EVERY_MS = 5000;

const SILENCE_MS = 10_000;

interface Hearer {
  hear(payload: string): void;
  /** The connection was open, and has stopped answering without being closed. */
  onSilence(): void;
}

/** Keeps one connection open to hear notifications. Those sent while it is broken are never heard. */
export async function listen(url: string, logger: Logger, { hear, onSilence }: Hearer): Promise<() => Promise<void>> {
  let client: pg.Client | null = null;
  let stopped = false;

  async function connect(): Promise<void> {
    client = new pg.Client({ ...connectionTo(url), query_timeout: SILENCE_MS });
    client.on("error", () => {}).on("notification", ({ payload = "" }) => hear(payload));
    await client.connect();
    await client.query(`${SAY_SERVING}; listen ${CHANNEL}`);
  }

  async function disconnect(): Promise<void> {
    await client?.end().catch(() => {});
    client = null;
  }

  async function probe(open: pg.Client): Promise<void> {
    // Set before the query's own time limit, so it runs first.
    const silence = setTimeout(onSilence, SILENCE_MS);
    await open.query("select 1").finally(() => clearTimeout(silence));
  }

  const check = coalesce(async () => {
    if (stopped) return disconnect();
    try {
      await (client ? probe(client) : connect());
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
