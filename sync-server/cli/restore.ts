import { resolve } from "node:path";
import { Command } from "commander";
import { count } from "#shared/values/text.ts";
import { restore } from "../backup/restore.ts";
import { reportLostFiles } from "./report-lost-files.ts";
import { setting } from "./setting.ts";

interface Options {
  from: string;
  data: string;
  filesFrom?: string;
  signOut?: boolean;
}

export function restoreCommand(): Command {
  return new Command("restore")
    .description("make a data folder from a backup")
    .requiredOption("--from <file>", "as written by “backup”")
    .requiredOption("--data <dir>", "a new or empty folder")
    .addOption(
      setting("--files-from <place>", "for a backup made before an update: the data folder or S3 URL with the files"),
    )
    .option("--sign-out", "end every sign-in, since those that ended after the backup would work again")
    .action(async ({ from, data, ...options }: Options) => {
      const { madeAt, files, ...lost } = await restore({ ...options, from: resolve(from), dataFolder: resolve(data) });
      console.log(`${data} holds the firm as it was at ${madeAt}, with ${count(files, "file")}.`);
      console.log("Roles and passwords are as they were then. Remove again whoever was removed since.");
      reportLostFiles(lost);
    });
}
