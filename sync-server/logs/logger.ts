import { type DestinationStream, destination, type Logger, pino, stdTimeFunctions } from "pino";
import { describeError } from "./describe-error.ts";

export const LOG_LEVELS = ["error", "warn", "info", "debug"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

const MAX_UNWRITTEN_BYTES = 1024 * 1024;

function standardError(): DestinationStream {
  // A log that cannot be written, as on a full disk, loses lines and stops nothing.
  return destination({ dest: 2, sync: true, maxLength: MAX_UNWRITTEN_BYTES }).on("error", () => {});
}

/** To standard error, which leaves standard output for what is said to the operator. */
export function createLogger(level: LogLevel = "info", stream = standardError()): Logger {
  return pino(
    {
      level,
      base: null,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: (error) => describeError(error) },
      hooks: {
        // For a line without words of its own, pino would take the error's message.
        logMethod(args, write) {
          const isWordless = args.length === 1 && typeof args[0] === "object";
          write.apply(this, isWordless ? [args[0], "Something failed"] : args);
        },
      },
    },
    stream,
  );
}
