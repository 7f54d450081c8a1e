import { Command } from "commander";
import { count, oneLine } from "#shared/values/text.ts";
import { verify } from "../verify/verify.ts";
import { type StorageOptions, storageFrom, withStorageOptions } from "./storage-options.ts";

export function verifyCommand(): Command {
  return withStorageOptions(new Command("verify"))
    .description("check the audit chain, the database and every stored file, and name what is wrong")
    .action(async (options: StorageOptions) => {
      let problems = 0;
      await verify(storageFrom(options), (finding) => {
        problems++;
        console.log(oneLine(finding));
      });
      if (problems === 0) return console.log("The audit chain, the database and the files are sound.");
      console.error(`error: ${count(problems, "problem")} found.`);
      process.exitCode = 1;
    });
}
