import { type Context, Hono } from "hono";
import type { Endpoint, ParamsOf } from "#shared/api/endpoint.ts";
import type { UserId } from "#shared/values/id.ts";
import { isStorable } from "#shared/values/text.ts";
import { requireSession } from "../auth/cookie.ts";
import type { Services } from "../services.ts";
import { transact, type Work } from "../sync/transact.ts";
import { notFound } from "./denied.ts";
import { readBody } from "./read-body.ts";

interface Request<Path extends string, Body> {
  c: Context;
  params: ParamsOf<Path>;
  body: Body;
}

/** The address under which limits count this request. Behind a trusted proxy, it is the forwarded one. */
export function senderOf(c: Context): string {
  return c.get("sender");
}

/** Answers endpoints. Both body and answer pass through the endpoint's schemas, so no stray column can leave. */
export class Routes {
  readonly hono = new Hono();
  readonly services: Services;

  constructor(services: Services) {
    this.services = services;
  }

  /** For anyone. The handler checks whatever sign-in or token it needs. */
  open<Path extends string, Body, Answer>(
    endpoint: Endpoint<Path, Body, Answer>,
    handle: (request: Request<Path, Body>) => Promise<NoInfer<Answer>>,
  ): void {
    const route: string = endpoint.path;
    this.hono.on(endpoint.method, route, async (c) => {
      const params = c.req.param();
      if (!Object.values<string>(params).every(isStorable)) throw notFound();
      const body = await readBody(c, endpoint.body);
      const answer: unknown = endpoint.answer.parse(await handle({ c, params: params as ParamsOf<Path>, body }));
      return c.body(JSON.stringify(answer), 200, { "content-type": "application/json" });
    });
  }

  /** For a signed-in user. Rights are checked and used in one transaction, so two requests cannot both pass a check. */
  signedIn<Path extends string, Body, Answer>(
    endpoint: Endpoint<Path, Body, Answer>,
    handle: (work: Work, by: UserId, request: Request<Path, Body>) => Promise<NoInfer<Answer>>,
  ): void {
    this.open(endpoint, async (request) => {
      const { userId } = await requireSession(request.c, this.services);
      return transact(this.services, (work) => handle(work, userId, request));
    });
  }
}
