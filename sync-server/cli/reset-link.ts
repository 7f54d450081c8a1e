import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { createLinks } from "../auth/links.ts";
import { createReset, RESET_HOURS } from "../auth/password-resets.ts";
import { userWithEmail } from "../auth/users.ts";
import { DATABASE_FILE, openCore } from "../open-services.ts";
import { openKeys } from "../storage/keys.ts";
import { transact } from "../sync/transact.ts";
import { createLogger } from "./run-server.ts";

export function resetLinkCommand(): Command {
  return new Command("reset-link")
    .description(`print a link with which someone can choose a new password; it works once, for ${RESET_HOURS} hours`)
    .argument("<email>", "the account's address")
    .requiredOption("--data <dir>", "the server's data folder; the server may be running")
    .action(async (email: string, { data }: { data: string }) => {
      if (!existsSync(join(data, DATABASE_FILE))) throw new Error(`${data} is not a Counterfoil data folder.`);
      const core = await openCore(data, createLogger());
      const links = createLinks((await openKeys(data)).links);
      const link = transact(core, async (work) => {
        const user = await userWithEmail(work.db, email.trim().toLowerCase());
        if (!user) throw new Error(`There is no account with the address ${email}.`);
        return links.url(work.db, "reset-password", await createReset(work, links, user.id));
      });
      console.log(await link.finally(() => core.db.destroy()));
    });
}
