import type { Context } from "hono";
import type { z } from "zod";
import { explainInvalid } from "#shared/values/explain-invalid.ts";
import { Denied } from "./denied.ts";

const MAX_JSON_BYTES = 64 * 1024;

async function readJson(c: Context): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of c.req.raw.body ?? []) {
    bytes += chunk.length;
    if (bytes > MAX_JSON_BYTES) throw new Denied(413, "The request is too large.");
    chunks.push(chunk);
  }
  try {
    return bytes === 0 ? {} : JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Denied(400, "The request is not valid JSON.");
  }
}

export async function readBody<Body>(c: Context, schema: z.ZodType<Body>): Promise<Body> {
  const body = schema.safeParse(await readJson(c));
  if (!body.success) throw new Denied(400, explainInvalid(body.error));
  return body.data;
}
