import { z } from "zod";
import { fetchBytes } from "../http/fetch-bytes.ts";
import type { Settings } from "../services.ts";

export const DEFAULT_TIMEOUT_SECONDS = 60;
const MAX_ANSWER_BYTES = 256 * 1024;

export type ModelSettings = Pick<Settings, "modelUrl" | "modelName" | "modelKey" | "modelTimeout">;

/** Resolves with the JSON object in the model's answer, or with null if there is none. */
export type Model = (instructions: string, question: object) => Promise<unknown>;

const completionSchema = z.object({ choices: z.array(z.object({ message: z.object({ content: z.string() }) })) });

/** Models wrap JSON in a code fence, or think aloud before it. */
function objectIn(text: string): unknown {
  const said = text.split("</think>").at(-1) ?? "";
  return parsed(said.slice(said.indexOf("{"), said.lastIndexOf("}") + 1));
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return null;
  }
}

/** Null unless the operator has set one up. It sends no optional parameter, since each is refused by some server. */
export function modelFrom(settings: ModelSettings, signal: AbortSignal): Model | null {
  const { modelUrl, modelName, modelKey, modelTimeout = DEFAULT_TIMEOUT_SECONDS } = settings;
  if (!modelUrl) return null;
  const url = new URL(modelUrl);
  url.pathname = `${url.pathname.replace(/(?:\/chat\/completions)?\/*$/, "")}/chat/completions`;

  return async (instructions, question) => {
    const messages = [
      { role: "system", content: instructions },
      { role: "user", content: JSON.stringify(question) },
    ];
    const request: RequestInit = {
      method: "POST",
      headers: { "content-type": "application/json", ...(modelKey && { authorization: `Bearer ${modelKey}` }) },
      body: JSON.stringify({ model: modelName, messages }),
      // A client's document goes to the address that the operator chose, and nowhere else.
      redirect: "manual",
    };
    const bytes = await fetchBytes(url, request, {
      maxBytes: MAX_ANSWER_BYTES,
      timeoutMs: modelTimeout * 1000,
      signal,
    });
    const completion = completionSchema.safeParse(parsed(new TextDecoder().decode(bytes))).data;
    return objectIn(completion?.choices[0]?.message.content ?? "");
  };
}
