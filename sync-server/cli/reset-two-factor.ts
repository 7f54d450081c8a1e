import { Command } from "commander";
import { authenticatorOf, resetAuthenticator } from "../auth/two-factor/authenticators.ts";
import { userWithEmail } from "../auth/users.ts";
import { createLogger } from "../logs/logger.ts";
import { withCore } from "../open-services.ts";
import { transact } from "../sync/transact.ts";
import { type StorageOptions, storageFrom, withStorageOptions } from "./storage-options.ts";

export function resetTwoFactorCommand(): Command {
  return withStorageOptions(new Command("reset-two-factor"))
    .description("turn off two-factor sign-in for someone who has lost their authenticator app and recovery codes")
    .argument("<email>", "the account's address")
    .action(async (typed: string, options: StorageOptions) => {
      const email = typed.trim().toLowerCase();
      await withCore(storageFrom(options), createLogger(), (core) =>
        transact(core, async (work) => {
          const user = await userWithEmail(work.db, email);
          if (!user) throw new Error(`There is no account with the address ${email}.`);
          if (!(await authenticatorOf(work.db, user.id))) throw new Error(`${email} does not have two-factor sign-in.`);
          await resetAuthenticator(work, user.id);
        }),
      );
      console.log(`Two-factor sign-in is off for ${email}, and the account's sign-ins have ended.`);
    });
}
