import { type Adapter, type DatabaseSession, Lucia, TimeSpan } from "lucia";
import type { UserId } from "#shared/values/id.ts";
import { type Core, MINUTE_MS, timeAfter } from "../core.ts";
import { unlessDiskFull } from "../storage/disk-full.ts";
import type { Tables } from "../storage/schema.ts";
import { transact } from "../sync/transact.ts";
import { hashToken, newToken } from "./tokens.ts";
import { owesTwoFactor } from "./two-factor/requirement.ts";

// Lucia is no longer maintained, so no other module imports it.

declare module "lucia" {
  interface Register {
    DatabaseSessionAttributes: { device: string };
  }
}

/** Use renews it, so only a device that stays away this long has to sign in again. */
const SESSION_LIFE = new TimeSpan(30, "d");

const SEEN_EVERY_MS = 15 * MINUTE_MS;

export interface Session {
  id: string;
  userId: UserId;
}

export interface Sessions {
  /** Returns the token for the cookie. */
  start(userId: UserId, device: string): Promise<string>;
  /** Whose token it is, even if they have yet to set up the two-factor sign-in that a firm requires. */
  identify(token: string | undefined): Promise<Session | null>;
  /** Null until they have, so that their devices wait as they do when a sign-in has expired. */
  validate(token: string | undefined): Promise<Session | null>;
  end(sessionId: string): Promise<void>;
}

function toLucia({ id, userId, expiresAt, device }: Tables["sessions"]): DatabaseSession {
  return { id, userId, expiresAt: new Date(expiresAt), attributes: { device } };
}

function kyselyAdapter({ db, now }: Core): Adapter {
  const sessions = db.selectFrom("sessions").selectAll();
  return {
    async getSessionAndUser(id) {
      const session = await sessions.where("id", "=", id).executeTakeFirst();
      return session ? [toLucia(session), { id: session.userId, attributes: {} }] : [null, null];
    },
    getUserSessions: async (userId) => (await sessions.where("userId", "=", userId).execute()).map(toLucia),
    async setSession({ id, userId, expiresAt, attributes }) {
      const times = { createdAt: now().toISOString(), seenAt: now().toISOString(), expiresAt: expiresAt.toISOString() };
      await db
        .insertInto("sessions")
        .values({ id, userId, ...attributes, ...times })
        .execute();
    },
    async updateSessionExpiration(id, expiresAt) {
      await db
        .updateTable("sessions")
        .set({ expiresAt: expiresAt.toISOString() })
        .where("id", "=", id)
        .execute()
        .catch(unlessDiskFull);
    },
    async deleteSession(id) {
      await db.deleteFrom("sessions").where("id", "=", id).execute();
    },
    async deleteUserSessions(userId) {
      await db.deleteFrom("sessions").where("userId", "=", userId).execute();
    },
    async deleteExpiredSessions() {
      await db.deleteFrom("sessions").where("expiresAt", "<=", now().toISOString()).execute();
    },
  };
}

export function createSessions(core: Core): Sessions {
  const lucia = new Lucia(kyselyAdapter(core), { sessionExpiresIn: SESSION_LIFE });

  async function identify(token: string | undefined): Promise<Session | null> {
    const session = token ? (await lucia.validateSession(hashToken(token))).session : null;
    if (!session) return null;
    await core.db
      .updateTable("sessions")
      .set({ seenAt: core.now().toISOString() })
      .where("id", "=", session.id)
      .where("seenAt", "<", timeAfter(core.now(), -SEEN_EVERY_MS))
      .execute()
      .catch(unlessDiskFull);
    return { id: session.id, userId: session.userId };
  }

  return {
    async start(userId, device) {
      const token = newToken();
      await lucia.deleteExpiredSessions();
      await lucia.createSession(userId, { device }, { sessionId: hashToken(token) });
      return token;
    },
    identify,
    async validate(token) {
      const session = await identify(token);
      return session && !(await owesTwoFactor(core.db, session.userId)) ? session : null;
    },
    end: (sessionId) =>
      transact(core, async (work) => {
        await work.db.deleteFrom("sessions").where("id", "=", sessionId).execute();
        work.signal("sessionEnded", sessionId);
      }),
  };
}
