import { Command } from "commander";
import { oneLine } from "#shared/exports/entries.ts";
import { count } from "#shared/values/text.ts";
import { verify } from "../verify/verify.ts";

export function verifyCommand(): Command {
  return new Command("verify")
    .description("check the audit chain, the database and every stored file, and name what is wrong")
    .requiredOption("--data <dir>", "the server's data folder; the server may be running")
    .action(async ({ data }: { data: string }) => {
      let problems = 0;
      await verify(data, (finding) => {
        problems++;
        console.log(oneLine(finding));
      });
      if (problems === 0) return console.log("The audit chain, the database and the files are sound.");
      console.error(`error: ${count(problems, "problem")} found.`);
      process.exitCode = 1;
    });
}
