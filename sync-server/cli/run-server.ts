import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import type { Logger } from "pino";
import { processReader } from "../jobs/read-in-process.ts";
import type { RunningServer } from "../server.ts";
import type { Services } from "../services.ts";

export const DEFAULT_STOP_SECONDS = 10;
const CLOSING_MS = 2000;
/** Under npm, one Ctrl-C arrives twice: from the terminal, and passed on. */
const ECHO_MS = 500;

// Relative to the built file in dist/server.
const beside = (path: string): URL => new URL(path, import.meta.url);

/** All that matters is in the database's transactions, so a stray error is no reason to cut everyone off. */
function logStrayErrors(logger: Logger): void {
  process.on("uncaughtException", (error, origin) => logger.error({ err: error, origin }, "An error went unhandled"));
  // Hono prints the error of a broken answer whole, which is neither JSON nor free of values.
  console.error = (...said: unknown[]) =>
    logger.error({ err: said.find((each) => each instanceof Error) }, "A library reported an error");
}

function stopOnSignal(server: RunningServer, services: Services): void {
  const { logger, settings } = services;
  const graceMs = (settings.stopTimeout ?? DEFAULT_STOP_SECONDS) * 1000;
  let beganAt: number | undefined;

  async function stop(signal: string): Promise<void> {
    if (beganAt !== undefined) {
      if (performance.now() - beganAt < ECHO_MS) return;
      logger.warn({ signal }, "The server stops at once");
      process.exit(1);
    }
    beganAt = performance.now();
    logger.info({ signal }, "The server is stopping");
    try {
      // A job that is cut short runs again at the next start.
      await Promise.race([server.stop(graceMs), delay(graceMs)]);
      await Promise.race([services.close(), delay(CLOSING_MS)]);
      process.exit(0);
    } catch (error) {
      logger.error({ err: error }, "The server did not stop cleanly");
      process.exit(1);
    }
  }
  process.on("SIGINT", stop).on("SIGTERM", stop);
}

function reloadOnSignal(server: RunningServer, logger: Logger): void {
  process.on("SIGHUP", () =>
    server.reloadCertificate().then(
      () => logger.info("The TLS certificate was reloaded"),
      (error: unknown) => logger.error({ err: error }, "The TLS certificate was not reloaded, and the old one stays"),
    ),
  );
}

/** Serves until the process is told to stop. Returns the address, and that of the metrics on a line of its own. */
export async function runServer(services: Services): Promise<string> {
  const { logger, settings } = services;
  // On a machine with memory to spare, V8 would let garbage grow to three times what is in use before collecting it.
  setFlagsFromString("--heap-growing-percent=100");
  const { startServer } = await import("../server.ts");
  const server = await startServer(services, {
    clientFolder: fileURLToPath(beside("../client")),
    read: processReader({
      script: beside("reader-process.js"),
      onFailure: (error) => logger.error({ err: error }, "The reader failed on a file"),
    }),
  });
  stopOnSignal(server, services);
  if (settings.tls) reloadOnSignal(server, logger);
  logStrayErrors(logger);
  const url = settings.publicUrl ?? server.url;
  return server.metricsUrl ? `${url}\nIts metrics are at ${server.metricsUrl}` : url;
}
