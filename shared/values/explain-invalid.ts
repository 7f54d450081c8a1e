import type { z } from "zod";
import { cutToFit, MAX_NAME_CHARS } from "./text.ts";

/** The key of a record comes from the input, so it may be any text. */
function fieldName(path: readonly PropertyKey[]): string | undefined {
  const name = path.findLast((step) => typeof step === "string");
  return name && cutToFit(name, MAX_NAME_CHARS).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** The first thing wrong with an input, as a sentence. Our schemas word their messages to follow a field's name. */
export function explainInvalid(error: z.ZodError): string {
  const [issue] = error.issues;
  if (!issue) return "The input is not valid.";
  const field = fieldName(issue.path) || "input";
  return /^[a-z]/.test(issue.message)
    ? `The ${field} ${issue.message}.`
    : `The ${field} is not valid (${issue.message}).`;
}
