import { ZodError } from "zod";

/** An error whose message quotes nothing that a person entered and no secret, so that the log may repeat it. */
export class LoggableError extends Error {}

const MAX_CAUSES = 4;
const MAX_ISSUES = 5;

/** What the system, the databases and SMTP say of a failure in their own fixed words. */
const CODES = ["code", "syscall", "command", "responseCode", "table", "column", "constraint"];
const CODE = /^[\w .-]{1,80}$/;
const FRAME = /^ {4}at (.*:\d+:\d+\)?)$/;

function framesOf({ stack = "", message }: Error): string[] {
  return stack
    .replace(message, "")
    .split("\n")
    .flatMap((line) => FRAME.exec(line)?.[1] ?? []);
}

function codesOf(error: Error): Record<string, unknown> {
  const codes = CODES.map((name): [string, unknown] => [name, Reflect.get(error, name)]);
  return Object.fromEntries(
    codes.filter(([, value]) => typeof value === "number" || (typeof value === "string" && CODE.test(value))),
  );
}

/**
 * An error's kind, codes and place. Its message is left out, since databases, mail servers and parsers quote the
 * values that they refuse, and no pattern can tell a partner's name from other words.
 */
export function describeError(error: unknown, depth = 0): Record<string, unknown> {
  if (!(error instanceof Error)) return { type: typeof error };
  return {
    type: /^error$/i.test(error.name) ? error.constructor.name : error.name,
    ...(error instanceof LoggableError && { message: error.message }),
    ...(error instanceof ZodError && { issues: error.issues.slice(0, MAX_ISSUES).map(({ code }) => code) }),
    ...codesOf(error),
    stack: framesOf(error),
    ...(error.cause !== undefined && depth < MAX_CAUSES && { cause: describeError(error.cause, depth + 1) }),
  };
}
