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

const ACCESS_IS_BACK = `
Warning: access is as it was then, too. Whoever was removed or demoted since has their role back, and their devices
download the books as soon as they reach the server. Changed passwords, revoked invitations and changes to two-factor
sign-in are undone as well. If there were any such changes, first start the server with "--host 127.0.0.1 --port 4401"
added to its settings, where only this machine reaches it, and have them made again there.`;

const SIGN_INS_ARE_BACK = `
Devices that were signed out since are signed in again. To end every sign-in, restore with --sign-out instead.`;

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
      console.log(ACCESS_IS_BACK);
      if (!options.signOut) console.log(SIGN_INS_ARE_BACK);
      reportLostFiles(lost);
    });
}
