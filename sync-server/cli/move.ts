import { Command } from "commander";
import { count } from "#shared/values/text.ts";
import { reportLostFiles } from "./report-lost-files.ts";
import { type StorageOptions, storageFrom, withStorageOptions } from "./storage-options.ts";

export function moveCommand(): Command {
  return withStorageOptions(new Command("move"))
    .description("move a firm from its data folder to PostgreSQL and a bucket; the server must be stopped")
    .action(async (options: StorageOptions) => {
      const { dataFolder, databaseUrl, s3Url } = storageFrom(options);
      if (!databaseUrl || !s3Url) throw new Error("Say where to move the firm, with --database-url and --s3-url.");
      const { moveToPostgres } = await import("../cluster/move.ts");
      const { rows, files, ...lost } = await moveToPostgres({ dataFolder, databaseUrl, s3Url });
      const done =
        rows === null
          ? "An earlier move had already copied this folder, so the database is left as it is."
          : `Moved ${count(rows, "row")} and ${count(files, "file")}.`;
      console.log(`${done} Start each server with the same two URLs.`);
      reportLostFiles(lost);
    });
}
