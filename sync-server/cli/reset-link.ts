import { Command } from "commander";
import { createLinks } from "../auth/links.ts";
import { createReset, RESET_HOURS } from "../auth/password-resets.ts";
import { userWithEmail } from "../auth/users.ts";
import { createLogger } from "../logs/logger.ts";
import { withCore } from "../open-services.ts";
import { transact } from "../sync/transact.ts";
import { type StorageOptions, storageFrom, withStorageOptions } from "./storage-options.ts";

export function resetLinkCommand(): Command {
  return withStorageOptions(new Command("reset-link"))
    .description(`print a link with which someone can choose a new password; it works once, for ${RESET_HOURS} hours`)
    .argument("<email>", "the account's address")
    .action(async (email: string, options: StorageOptions) => {
      const link = await withCore(storageFrom(options), createLogger(), (core, keys) =>
        transact(core, async (work) => {
          const user = await userWithEmail(work.db, email.trim().toLowerCase());
          if (!user) throw new Error(`There is no account with the address ${email}.`);
          const links = createLinks(keys.links);
          return links.url(work.db, "reset-password", await createReset(work, links, user.id));
        }),
      );
      console.log(link);
    });
}
