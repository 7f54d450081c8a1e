import { resolve } from "node:path";
import { Command } from "commander";
import { count } from "#shared/values/text.ts";
import { backUp } from "../backup/back-up.ts";
import { withStorage } from "../storage/open-storage.ts";
import { reportLostFiles } from "./report-lost-files.ts";
import { type StorageOptions, storageFrom, withStorageOptions } from "./storage-options.ts";

export function backupCommand(): Command {
  return withStorageOptions(new Command("backup"))
    .description("write the database, the files and the keys to one file; the server may be running")
    .requiredOption("--out <file>", "the new file, in tar format; it holds every secret, so keep it safe")
    .action(async (options: StorageOptions & { out: string }) => {
      const tally = await withStorage(storageFrom(options), "read", (storage) => backUp(storage, resolve(options.out)));
      console.log(`${options.out} holds the database, the keys and ${count(tally.files, "file")}.`);
      reportLostFiles(tally);
    });
}
