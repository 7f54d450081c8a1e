import { createHash } from "node:crypto";
import { sql } from "kysely";
import type { Database } from "../storage/schema.ts";
import type { Reach } from "./cluster.ts";

// PostgreSQL's advisory locks, each named by two numbers. They are always taken in this order, so none can deadlock.
const UPKEEP = sql.raw("43001, 0");
const SERVING = "43002, 0";
const KEYS = sql.raw("43003, 0");
const EVERYTHING = sql.raw("43004, 0");
const WORKSPACE = sql.raw("43005");

/** For a connection that lasts as long as its node does. */
export const SAY_SERVING = `select pg_advisory_lock_shared(${SERVING})`;

/** Migrations and moves take turns. */
export async function lockForUpkeep(tx: Database): Promise<void> {
  await sql`select pg_advisory_xact_lock(${UPKEEP})`.execute(tx);
}

export async function lockOutServers(tx: Database): Promise<void> {
  const tried = sql<{ isLocked: boolean }>`select pg_try_advisory_xact_lock(${sql.raw(SERVING)}) as "isLocked"`;
  if (!(await tried.execute(tx)).rows[0]?.isLocked)
    throw new Error("Other Counterfoil servers are using this database. Stop them all first.");
}

export async function lockKeys(tx: Database): Promise<void> {
  await sql`select pg_advisory_xact_lock(${KEYS})`.execute(tx);
}

export async function lockReach(tx: Database, reach: Reach): Promise<void> {
  const lock = sql.raw(reach === "everything" ? "pg_advisory_xact_lock" : "pg_advisory_xact_lock_shared");
  // A frozen node must not hold the others up for ever, and no setting may let a commit return before it is on disk.
  await sql`select
    set_config('idle_in_transaction_session_timeout', '60s', true),
    case current_setting('synchronous_commit') when 'off' then set_config('synchronous_commit', 'on', true) end,
    ${lock}(${EVERYTHING})`.execute(tx);
  if (reach === "everything") return;
  const keys = reach.map((id) => createHash("sha256").update(id).digest().readInt32BE()).sort((a, b) => a - b);
  await sql`select pg_advisory_xact_lock(${WORKSPACE}, key) from unnest(${keys}::integer[]) as key`.execute(tx);
}
