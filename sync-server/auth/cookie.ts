import type { Context } from "hono";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import type { Account } from "#shared/access/account.ts";
import type { UserId } from "#shared/values/id.ts";
import { Denied } from "../http/denied.ts";
import { accountOf } from "../membership/account.ts";
import type { Services } from "../services.ts";
import type { Session } from "./sessions.ts";

export const SESSION_COOKIE = "counterfoil_session";

/** The longest that browsers allow. The server decides when a session ends. */
const COOKIE_LIFE_SECONDS = 400 * 24 * 60 * 60;

/** The header in which a device names the user that it acts for. */
const USER_HEADER = "counterfoil-user";

export function sessionOf(c: Context, { sessions }: Services): Promise<Session | null> {
  return sessions.validate(getCookie(c, SESSION_COOKIE));
}

export async function requireSession(c: Context, services: Services): Promise<Session> {
  const session = await sessionOf(c, services);
  const actingFor = c.req.header(USER_HEADER);
  if (!session || (actingFor && actingFor !== session.userId))
    throw new Denied(401, "You are signed out. Sign in again.");
  return session;
}

export async function signOut(c: Context, services: Services): Promise<void> {
  const session = await sessionOf(c, services);
  if (session) await services.sessions.end(session.id);
  deleteCookie(c, SESSION_COOKIE, { path: "/" });
}

/** A browser has one sign-in at a time, so this ends the one that it had. */
export async function signIn(c: Context, services: Services, userId: UserId): Promise<Account> {
  const earlier = await sessionOf(c, services);
  if (earlier) await services.sessions.end(earlier.id);
  const token = await services.sessions.start(userId, c.req.header("user-agent")?.slice(0, 300) ?? "");
  setCookie(c, SESSION_COOKIE, token, {
    httpOnly: true,
    sameSite: "Lax",
    secure: c.req.header("origin")?.startsWith("https:") ?? false,
    path: "/",
    maxAge: COOKIE_LIFE_SECONDS,
  });
  return accountOf(services.db, userId);
}
