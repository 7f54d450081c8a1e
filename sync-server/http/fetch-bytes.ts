import { LoggableError } from "../logs/describe-error.ts";

export interface Limits {
  maxBytes: number;
  timeoutMs: number;
  signal: AbortSignal;
}

class Unusable extends Error {}

async function bodyOf(response: Response, maxBytes: number): Promise<Uint8Array> {
  if (!response.ok) throw new Unusable(`the answer had status ${response.status}`);
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body ?? []) {
    bytes += chunk.length;
    if (bytes > maxBytes) throw new Unusable(`the answer was larger than ${maxBytes} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Asks an outside service. Errors end up in the log, so they quote nothing of the address, the request or the answer. */
export async function fetchBytes(url: URL, request: RequestInit, limits: Limits): Promise<Uint8Array> {
  const cut = new AbortController();
  const timer = setTimeout(() => cut.abort(new Unusable("the answer took too long")), limits.timeoutMs);
  const stop = (): void => cut.abort(new Unusable("the server is stopping"));
  limits.signal.addEventListener("abort", stop);
  if (limits.signal.aborted) stop();
  try {
    return await bodyOf(await fetch(url, { ...request, signal: cut.signal }), limits.maxBytes);
  } catch (error) {
    const code = error instanceof Error && error.cause instanceof Error && Reflect.get(error.cause, "code");
    const reason = error instanceof Unusable ? error.message : `the connection failed${code ? ` (${code})` : ""}`;
    throw new LoggableError(`A request to ${url.host} failed: ${reason}.`);
  } finally {
    clearTimeout(timer);
    limits.signal.removeEventListener("abort", stop);
    cut.abort();
  }
}
