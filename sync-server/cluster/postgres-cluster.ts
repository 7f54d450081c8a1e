import { sql } from "kysely";
import { coalesce } from "#shared/sync/coalesce.ts";
import { newId } from "#shared/values/id.ts";
import { type Core, emit, MINUTE_MS, type Signal } from "../core.ts";
import type { Database } from "../storage/schema.ts";
import type { Cluster } from "./cluster.ts";
import { CHANNEL, listen } from "./listen.ts";
import { lockReach } from "./locks.ts";
import { Lookout } from "./lookout.ts";
import { clusterTables } from "./tables.ts";

const LOOK_EVERY_MS = 2000;

/** These leave nothing else by which a node could find them later, so they are written down as notices. */
const isNotice = ([name]: Signal): boolean => name === "accessChanged" || name === "sessionEnded";

/** A notification only makes a node look sooner than it would anyway. */
export async function joinPostgresCluster(
  core: Pick<Core, "db" | "signals" | "logger">,
  url: string,
  cutConnections: () => void,
): Promise<Cluster> {
  const node = newId();
  const lookout = new Lookout(core, node);
  const posts = clusterTables(core.db);

  const logged = (look: () => Promise<void>): (() => Promise<void>) =>
    coalesce(() => look().catch((err: unknown) => core.logger.error({ err }, "The database could not be read")));
  const readNotices = logged(() => lookout.readNotices());
  const look = logged(() => readNotices().then(() => lookout.readWorkspaces()));

  function hear(payload: string): void {
    const { from, signal }: { from: string; signal: Signal } = JSON.parse(payload);
    if (from === node) return;
    if (isNotice(signal)) void readNotices();
    else emit(core, signal);
  }

  async function notify(db: Database, signals: readonly Signal[]): Promise<void> {
    const payloads = [...new Set(signals.map((signal) => JSON.stringify({ from: node, signal })))];
    if (payloads.length > 0)
      await sql`select pg_notify(${CHANNEL}, payload) from unnest(${payloads}::text[]) as payload`.execute(db);
  }

  await lookout.readNotices();
  // After a failover the pool's connections are silent too, and a query on one would hold up every push behind it.
  const stopListening = await listen(url, core.logger, { hear, onSilence: cutConnections });
  const timers = [
    setInterval(look, LOOK_EVERY_MS),
    setInterval(
      logged(() => lookout.clearOld()),
      10 * MINUTE_MS,
    ),
  ];

  return {
    lock: lockReach,

    async tell(tx, signals) {
      const notices = signals.filter(isNotice).map((signal) => ({ node, signal: JSON.stringify(signal) }));
      if (notices.length > 0) {
        // So notices commit in the order of their numbers, and a reader need only remember the last.
        await sql`lock table notices in exclusive mode`.execute(tx);
        await clusterTables(tx).insertInto("notices").values(notices).execute();
      }
      await notify(tx, signals);
    },

    async post(topic, content, lifeMs, signal) {
      const post = {
        content: JSON.stringify(content),
        lapsesAt: sql<Date>`now() + ${lifeMs} * interval '1 millisecond'`,
      };
      await posts
        .insertInto("posts")
        .values({ topic, node, ...post })
        .onConflict((conflict) => conflict.columns(["topic", "node"]).doUpdateSet(post))
        .execute();
      if (signal) await notify(core.db, [signal]);
    },

    async postsOn(topic) {
      const found = await posts
        .selectFrom("posts")
        .select("content")
        .where("topic", "=", topic)
        .where("node", "<>", node)
        .where("lapsesAt", ">", sql<Date>`now()`)
        .execute();
      return found.map(({ content }) => JSON.parse(content));
    },

    async leave() {
      for (const timer of timers) clearInterval(timer);
      await Promise.all([stopListening(), look()]);
    },
  };
}
