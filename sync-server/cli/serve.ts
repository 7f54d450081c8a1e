import { Command } from "commander";
import { openServices } from "../open-services.ts";
import { readFact, writeFact } from "../storage/facts.ts";
import { createLogger, runServer } from "./run-server.ts";
import { type ServerOptions, settingsFrom, withServerOptions } from "./server-options.ts";

export function serveCommand(): Command {
  return withServerOptions(new Command("serve"))
    .description("run a firm's server")
    .action(async (options: ServerOptions) => {
      const services = await openServices(settingsFrom(options, false), createLogger());
      if (await readFact(services.db, "demo")) {
        throw new Error(
          `${options.data} holds a demo, whose accounts anyone can open. Choose another folder for real use.`,
        );
      }
      await writeFact(services.db, "served", "yes");
      console.log(`Counterfoil is running at ${await runServer(services)}`);
    });
}
