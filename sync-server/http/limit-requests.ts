import type { HttpBindings } from "@hono/node-server";
import type { MiddlewareHandler } from "hono";
import { getCookie } from "hono/cookie";
import type { UserId } from "#shared/values/id.ts";
import { count } from "#shared/values/text.ts";
import { SESSION_COOKIE } from "../auth/cookie.ts";
import type { Services } from "../services.ts";
import { Denied } from "./denied.ts";
import type { Traffic } from "./traffic.ts";

declare module "hono" {
  interface ContextVariableMap {
    sender: string;
  }
}

const MAX_KNOWN_TOKENS = 10_000;

function refuseIfEarly(waitMs: number): void {
  if (waitMs === 0) return;
  const seconds = Math.ceil(waitMs / 1000);
  throw new Denied(429, `Too many requests. Try again in ${count(seconds, "second")}.`, seconds);
}

export function limitByAddress({ senders, quotas }: Traffic): MiddlewareHandler<{ Bindings: HttpBindings }> {
  return (c, next) => {
    c.set("sender", senders.of(c.env.incoming));
    refuseIfEarly(quotas.spend("requestsPerAddress", c.get("sender")));
    return next();
  };
}

export function limitByUser({ sessions, signals }: Services, { quotas }: Traffic): MiddlewareHandler {
  // Only for counting, so that a refusal costs no query. Each route checks the sign-in for itself.
  const users = new Map<string, UserId>();
  signals.on("sessionEnded", () => users.clear());
  return async (c, next) => {
    const token = getCookie(c, SESSION_COOKIE) ?? "";
    const userId = users.get(token) ?? (await sessions.validate(token))?.userId;
    if (userId) {
      if (users.size >= MAX_KNOWN_TOKENS) users.clear();
      users.set(token, userId);
      refuseIfEarly(quotas.spend("requestsPerUser", userId));
    }
    await next();
  };
}
