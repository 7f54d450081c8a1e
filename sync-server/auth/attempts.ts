import { count } from "#shared/values/text.ts";
import { type Core, MINUTE_MS, timeAfter } from "../core.ts";
import { Denied } from "../http/denied.ts";
import { hashToken } from "./tokens.ts";

const WINDOW_MS = 15 * MINUTE_MS;

export interface Limit {
  key: string;
  /** In the 15 minutes from the first. */
  attempts: number;
}

/** Counts an attempt before it is made, so that parallel ones cannot slip through. Throws past any of the limits. */
export async function countAttempt({ db, now }: Core, limits: readonly Limit[]): Promise<void> {
  await db.deleteFrom("attempts").where("expiresAt", "<=", now().toISOString()).execute();
  for (const limit of limits) {
    const counted = await db
      .insertInto("attempts")
      .values({ key: hashToken(limit.key), count: 1, expiresAt: timeAfter(now(), WINDOW_MS) })
      .onConflict((conflict) => conflict.column("key").doUpdateSet((eb) => ({ count: eb("attempts.count", "+", 1) })))
      .returningAll()
      .executeTakeFirstOrThrow();
    if (counted.count > limit.attempts) {
      const leftMs = Date.parse(counted.expiresAt) - now().getTime();
      const minutes = Math.ceil(leftMs / MINUTE_MS);
      throw new Denied(429, `Too many attempts. Try again in ${count(minutes, "minute")}.`, Math.ceil(leftMs / 1000));
    }
  }
}

/** A success does not count against the limits. */
export async function forgiveAttempt({ db }: Core, limits: readonly Limit[]): Promise<void> {
  const keys = limits.map((limit) => hashToken(limit.key));
  await db
    .updateTable("attempts")
    .set((eb) => ({ count: eb("count", "-", 1) }))
    .where("key", "in", keys)
    .execute();
}
