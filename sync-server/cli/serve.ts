import { join } from "node:path";
import { Command } from "commander";
import { setUpLink } from "../auth/set-up-routes.ts";
import { createLogger } from "../logs/logger.ts";
import { MAIL_FOLDER } from "../mail/send-mail.ts";
import { openServices } from "../open-services.ts";
import { readFact, writeFact } from "../storage/facts.ts";
import { runServer } from "./run-server.ts";
import { type ServerOptions, settingsFrom, withFirmOptions, withServerOptions } from "./server-options.ts";

export function serveCommand(): Command {
  return withFirmOptions(withServerOptions(new Command("serve")))
    .description("run a firm's server")
    .action(async (options: ServerOptions) => {
      const services = await openServices(settingsFrom(options, false), createLogger(options.logLevel));
      if (await readFact(services.db, "demo")) {
        throw new Error(
          `${options.data} holds a demo, whose accounts anyone can open. Choose another folder for real use.`,
        );
      }
      await writeFact(services.db, "served", "yes");
      const said = [`Counterfoil is running at ${await runServer(services)}`];
      if (!options.smtpUrl)
        said.push(`There is no --smtp-url, so mail is not sent. It is written to ${join(options.data, MAIL_FOLDER)}.`);
      else if (!options.publicUrl) said.push("There is no --public-url, so links in mail carry the address above.");
      const link = await setUpLink(services);
      if (link) said.push(`Open this link to create your firm and its first admin. It works once:\n${link}`);
      console.log(said.join("\n"));
    });
}
