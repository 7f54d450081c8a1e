import { rm } from "node:fs/promises";
import { join } from "node:path";
import { Command } from "commander";
import type { Logger } from "pino";
import { createLogger } from "../logs/logger.ts";
import { openServices } from "../open-services.ts";
import type { Services, Settings } from "../services.ts";
import { DATABASE_FILE } from "../storage/data-folder.ts";
import { readFact, writeFact } from "../storage/facts.ts";
import { runServer } from "./run-server.ts";
import { type ServerOptions, settingsFrom, withServerOptions } from "./server-options.ts";

async function openDemo(settings: Settings, logger: Logger): Promise<Services> {
  const services = await openServices(settings, logger);
  const state = await readFact(services.db, "demo");
  if (state === "ready") return services;
  if (state === "seeding") {
    // Seeding was interrupted, so nobody has used this demo yet.
    await services.close();
    await rm(join(settings.dataFolder, DATABASE_FILE));
    return openDemo(settings, logger);
  }
  const anyUser = await services.db.selectFrom("users").select("id").executeTakeFirst();
  if (anyUser || (await readFact(services.db, "served"))) {
    throw new Error(`${settings.dataFolder} holds a real firm's data. Choose another folder for the demo.`);
  }
  console.log("Making up a firm and a year of books…");
  await writeFact(services.db, "demo", "seeding");
  const { seedDemo } = await import("../demo/seed.ts");
  await seedDemo(services);
  await writeFact(services.db, "demo", "ready");
  return services;
}

export function demoCommand(): Command {
  return withServerOptions(new Command("demo"))
    .description("run a made-up firm that anyone can sign in to")
    .action(async (options: ServerOptions) => {
      const services = await openDemo(settingsFrom(options, true), createLogger(options.logLevel));
      console.log(`The Counterfoil demo is running at ${await runServer(services)}`);
    });
}
