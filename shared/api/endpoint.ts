import { z } from "zod";

export type Method = "GET" | "POST" | "PUT" | "DELETE";

/** An HTTP route under /api, defined once for the server that answers it and the client that calls it. */
export interface Endpoint<Path extends string = string, Body = unknown, Answer = unknown> {
  method: Method;
  path: Path;
  body: z.ZodType<Body>;
  answer: z.ZodType<Answer>;
}

export type ParamsOf<Path extends string> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Record<Name, string> & ParamsOf<Rest>
  : Path extends `${string}:${infer Name}`
    ? Record<Name, string>
    : unknown;

export type AnswerOf<Of> = Of extends Endpoint<string, unknown, infer Answer> ? Answer : never;

/** For a request with no body, or an answer with nothing to say. */
export const nothing = z.object({});

export function endpoint<const Path extends string, Body, Answer>(
  method: Method,
  path: Path,
  body: z.ZodType<Body>,
  answer: z.ZodType<Answer>,
): Endpoint<Path, Body, Answer> {
  return { method, path, body, answer };
}

export function pathOf<Path extends string>({ path }: Endpoint<Path>, params: ParamsOf<Path>): string {
  const values: Record<string, string> = Object(params);
  return `/api${path.replace(/:(\w+)/g, (_, name: string) => encodeURIComponent(values[name] ?? ""))}`;
}
