import { z } from "zod";
import type { Method } from "#shared/api/endpoint.ts";
import type { UserId } from "#shared/values/id.ts";
import { whenAllowed } from "./when-allowed.ts";

/** Counterfoil's server answered, and said no. */
export class Declined extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export class Unreachable extends Error {
  constructor() {
    super("The server cannot be reached. Check your connection and try again.");
  }
}

interface Options {
  /** A blob is sent as it is, anything else as JSON. */
  body?: unknown;
  /** The server refuses the request if this browser is signed in as someone else by now. */
  userId?: UserId;
}

const errorSchema = z.object({ error: z.string() });

export async function request(method: Method, path: string, { body, userId }: Options = {}): Promise<Response> {
  const response = await whenAllowed(() =>
    fetch(path, {
      method,
      headers: userId ? { "counterfoil-user": userId } : {},
      body: body instanceof Blob ? body : JSON.stringify(body),
    }),
  ).catch(() => null);
  // A redirect is a hotel's or an airport's sign-in page, whose "OK" must not pass for the server's.
  if (response?.ok && !response.redirected) return response;
  const said = errorSchema.safeParse(await response?.json().catch(() => null));
  throw response && said.success ? new Declined(response.status, said.data.error) : new Unreachable();
}
