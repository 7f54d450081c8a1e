import type { Context } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import type { Admission } from "#shared/access/account.ts";
import type { UserId } from "#shared/values/id.ts";
import { Denied } from "../http/denied.ts";
import { admissionOf } from "../membership/account.ts";
import type { Services } from "../services.ts";
import { transact } from "../sync/transact.ts";
import type { Session } from "./sessions.ts";
import { hashToken } from "./tokens.ts";
import { owesTwoFactor } from "./two-factor/requirement.ts";
import { checkPassed, type Passed } from "./two-factor/second-step.ts";

export const SESSION_COOKIE = "counterfoil_session";

/** The longest that browsers allow. The server decides when a session ends. */
const COOKIE_LIFE_SECONDS = 400 * 24 * 60 * 60;

/** The header in which a device names the user that it acts for. */
const USER_HEADER = "counterfoil-user";

/** It may still owe two-factor sign-in, so it opens nothing by itself. */
export function identityOf(c: Context, { sessions }: Services): Promise<Session | null> {
  return sessions.identify(getCookie(c, SESSION_COOKIE));
}

/** Only for setting up two-factor sign-in. Everything else uses `requireSession`. */
export async function requireIdentity(c: Context, services: Services): Promise<Session> {
  const session = await identityOf(c, services);
  const actingFor = c.req.header(USER_HEADER);
  if (!session || (actingFor && actingFor !== session.userId))
    throw new Denied(401, "You are signed out. Sign in again.");
  return session;
}

export async function requireSession(c: Context, services: Services): Promise<Session> {
  const session = await requireIdentity(c, services);
  // 401, on which a device keeps its unsent work and waits. A 404 would tell it to give that work up.
  if (await owesTwoFactor(services.db, session.userId))
    throw new Denied(401, "Your firm requires two-factor sign-in. Set it up to go on.");
  return session;
}

export async function signOut(c: Context, services: Services): Promise<void> {
  const session = await identityOf(c, services);
  if (session) await services.sessions.end(session.id);
  deleteCookie(c, SESSION_COOKIE, { path: "/" });
}

/**
 * The only way to a cookie. It refuses an account with two-factor sign-in unless that was `passed`.
 * A browser has one sign-in at a time, so this ends the one that it had.
 */
export async function signIn(c: Context, services: Services, userId: UserId, passed?: Passed): Promise<Admission> {
  const token = await services.sessions.start(userId, c.req.header("user-agent")?.slice(0, 300) ?? "");
  // Checked once the session exists: a set-up under way either shows here, or comes later and ends the session.
  await transact(services, (work) => checkPassed(work, userId, passed)).catch(async (error: unknown) => {
    await services.sessions.end(hashToken(token));
    throw error;
  });
  const earlier = await identityOf(c, services);
  if (earlier) await services.sessions.end(earlier.id);
  setCookie(c, SESSION_COOKIE, token, {
    httpOnly: true,
    sameSite: "Lax",
    secure: c.req.header("origin")?.startsWith("https:") ?? false,
    path: "/",
    maxAge: COOKIE_LIFE_SECONDS,
  });
  return admissionOf(services.db, userId);
}
