import { type Endpoint, type ParamsOf, pathOf } from "#shared/api/endpoint.ts";
import type { UserId } from "#shared/values/id.ts";
import { request, Unreachable } from "./request.ts";

export type Call = <Path extends string, Body, Answer>(
  endpoint: Endpoint<Path, Body, Answer>,
  params: NoInfer<ParamsOf<Path>>,
  body: NoInfer<Body>,
) => Promise<Answer>;

export function callAs(userId?: UserId): Call {
  return async (endpoint, params, body) => {
    const { method } = endpoint;
    const response = await request(method, pathOf(endpoint, params), {
      body: method === "GET" ? undefined : body,
      userId,
    });
    const answer = endpoint.answer.safeParse(await response.json().catch(() => null));
    if (!answer.success) throw new Unreachable();
    return answer.data;
  };
}

/** For pages that come before signing in. */
export const call = callAs();
