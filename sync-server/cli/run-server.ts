import { fileURLToPath } from "node:url";
import { destination, type Logger, pino } from "pino";
import { processReader } from "../jobs/read-in-process.ts";
import { startServer } from "../server.ts";
import type { Services } from "../services.ts";

// Relative to the built file in dist/server.
const beside = (path: string): URL => new URL(path, import.meta.url);

/** To standard error, which leaves standard output for what is said to the operator. */
export function createLogger(): Logger {
  return pino({ base: null }, destination({ dest: 2, sync: true }));
}

/** Serves until the process is told to stop. Returns the address. */
export async function runServer(services: Services): Promise<string> {
  const parts = {
    clientFolder: fileURLToPath(beside("../client")),
    read: processReader({
      script: beside("reader-process.js"),
      onFailure: (error) => services.logger.error({ err: error }, "The reader failed on a file"),
    }),
  };
  const server = await startServer(services, parts).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE") throw error;
    throw new Error(`Port ${services.settings.port} is in use. Stop what is using it, or choose another with --port.`);
  });
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, async () => {
      await server.stop();
      await services.close();
      process.exit(0);
    });
  }
  return services.settings.publicUrl ?? server.url;
}
